package dev.sluice.runner.api;

import dev.sluice.runner.api.result.RunOutcome;
import org.jspecify.annotations.Nullable;

/** A run did not come to its end. The message says why. It has no cause where that would show a secret. */
public final class RunFailedException extends RuntimeException {
    private final transient RunOutcome outcome;

    RunFailedException(String reason, RunOutcome outcome, @Nullable Throwable cause) {
        super(reason, cause);
        this.outcome = outcome;
    }

    /** With the results of the steps that ran. */
    public RunOutcome outcome() {
        return outcome;
    }
}
