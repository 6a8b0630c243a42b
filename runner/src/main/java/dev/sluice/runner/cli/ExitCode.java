package dev.sluice.runner.cli;

/** What the command tells its caller. */
final class ExitCode {
    /** Also when inputs were parked or discarded. */
    static final int DONE = 0;

    static final int FAILED = 1;
    /** The call, the configuration or the pipeline is wrong, and nothing was run. */
    static final int INVALID = 2;

    private ExitCode() {}
}
