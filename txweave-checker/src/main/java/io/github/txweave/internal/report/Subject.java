package io.github.txweave.internal.report;

import io.github.txweave.internal.classes.NamePatterns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to analyse.
 *
 * @param springVersion such as "6" or "5.3.39", or null to detect it
 * @param modules patterns for the libraries in a war or Boot jar that are the application's; empty to detect them
 * @param wovenByBuild for each path that the build weaves, which classes. They count as woven whether or not that has run
 */
public record Subject(
        List<Path> paths,
        List<Path> classPath,
        @Nullable String springVersion,
        List<String> modules,
        List<Path> sourceRoots,
        Map<Path, NamePatterns> wovenByBuild) {}
