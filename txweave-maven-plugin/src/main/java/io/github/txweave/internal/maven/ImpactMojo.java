package io.github.txweave.internal.maven;

import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/** Lists the calls that would behave differently once woven. */
@Mojo(name = "impact", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class ImpactMojo extends AbstractInspectionMojo {
    @Override
    Map<String, String> settings() {
        return Map.of();
    }

    @Override
    List<String> inspect(Inspection inspection, Map<MavenProject, Map<String, String>> modules) {
        getLog().info(inspection.scope());
        new TextReport(false).ofImpact(Impact.of(inspection.analysis())).lines().forEach(getLog()::info);
        return List.of();
    }
}
