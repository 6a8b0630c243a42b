package dev.sluice.runner.cli;

import java.util.Objects;

/** The version of this build. */
final class Version {

    private Version() {}

    /** From the jar's manifest; classes that are in no jar have none. */
    static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
