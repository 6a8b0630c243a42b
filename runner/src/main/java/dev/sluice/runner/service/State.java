package dev.sluice.runner.service;

import dev.sluice.connections.config.Spelling;

/** What a pipeline of the service is doing. */
public enum State {
    RUNNING,
    /** Something that it needs is down, and it will try again. */
    WAITING,
    /** Between the runs of a schedule. */
    IDLE,
    COMPLETED,
    /** By hand, until it is started by hand. */
    STOPPED,
    /** Its last run failed. A schedule goes on all the same. */
    FAILED,
    /** Its file has problems, and there is no earlier version to run. */
    INVALID;

    /** As users read it. */
    public String word() {
        return Spelling.of(this);
    }
}
