package dev.sluice.runner.service.agenda;

/** What an operator can tell a pipeline. */
public enum Order {
    /** Lifts a stop. A stream that has ended, or a run with no schedule that failed, begins again. */
    START,
    /** Finishes what it holds, and runs no more until it is started. */
    STOP,
    /** Runs once, after the present run if there is one. */
    TRIGGER
}
