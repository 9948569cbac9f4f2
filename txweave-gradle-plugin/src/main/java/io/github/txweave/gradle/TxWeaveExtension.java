package io.github.txweave.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/**
 * The {@code txweave} block. An option that the build script leaves unset is taken from the Gradle property of its
 * name, such as {@code -Ptxweave.failOn=never}.
 */
public interface TxWeaveExtension {
    /** Leaves the classes unwoven, and skips {@code txweaveCheck}. */
    Property<Boolean> getSkip();

    /** Weaves only classes that match one of these, such as {@code com.acme.**}. The default is all classes. */
    ListProperty<String> getIncludes();

    /** Leaves classes alone that match one of these, such as {@code com.acme.legacy.*}. */
    ListProperty<String> getExcludes();

    /** Skips {@code txweaveCheck} alone. Its Gradle property is {@code txweave.check.skip}. */
    Property<Boolean> getSkipCheck();

    /** The major Spring Framework version, which decides what a proxy reaches. Detected unless given. */
    Property<String> getSpringVersion();

    /** The least level that fails {@code txweaveCheck}: error, the default, or warning, note or never. */
    Property<String> getFailOn();

    /** Also shows annotations that are skipped where it makes no difference. */
    Property<Boolean> getNotes();

    /** The findings to leave out, if the file exists. The default is the project's {@code txweave-baseline.txt}. */
    RegularFileProperty getBaseline();

    /** First writes all errors and warnings to the baseline. */
    Property<Boolean> getWriteBaseline();

    /** Class folders and jars to inspect as one application with this project's classes. It has no Gradle property. */
    ConfigurableFileCollection getInspectWith();
}
