package dev.sluice.runner.cli.call;

/** What the command tells its caller. */
public final class ExitCode {
    /** Also when inputs were parked or discarded. */
    public static final int DONE = 0;

    public static final int FAILED = 1;
    /** The call, the configuration or the pipeline is wrong, and nothing was run. */
    public static final int INVALID = 2;

    private ExitCode() {}
}
