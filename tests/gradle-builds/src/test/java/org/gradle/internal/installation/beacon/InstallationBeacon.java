package org.gradle.internal.installation.beacon;

/** Gradle takes the folder above this class's jar for its installation. The API jar lacks the class. */
public final class InstallationBeacon {
    private InstallationBeacon() {}
}
