package dev.sluice.runner.api;

import dev.sluice.connections.config.Secrets;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.api.result.RunOutcome;
import dev.sluice.runner.audience.Relay;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.event.Outcome;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.ExecutionException;

/** A run that has been started. It is safe for many threads. */
public final class RunningPipeline {
    private final Run run;
    private final Runnable stopper;
    private final ProcessingType type;
    private final Relay relay;
    private final Secrets secrets;

    RunningPipeline(Run run, Runnable stopper, ProcessingType type, Relay relay, Secrets secrets) {
        this.run = run;
        this.stopper = stopper;
        this.type = type;
        this.relay = relay;
        this.secrets = secrets;
    }

    /**
     * Asks it to take nothing new, finish what it holds and run its open window. What is not finished within the
     * configuration's {@code shutdown-timeout} is rolled back. This returns at once, so a listener may call it.
     */
    public void stop() {
        stopper.run();
    }

    /** Whether {@link #await} would return at once. */
    public boolean isDone() {
        return run.outcome().isDone();
    }

    /**
     * Waits for the end of the run, which its own listeners must therefore not do. An interrupt {@linkplain #stop stops}
     * the run, and is still set afterwards.
     *
     * @throws RunFailedException when it has failed, or is a batch that was stopped before its end
     */
    public RunOutcome await() {
        Outcome outcome = waitForEnd();
        RunOutcome view = relay.viewOf(outcome);
        if (view.failure().isPresent()) {
            throw new RunFailedException(
                    view.failure().get(),
                    view,
                    outcome.error().filter(this::showsNoSecret).orElse(null));
        }
        if (outcome.status() == Outcome.Status.STOPPED && type == ProcessingType.BATCH) {
            throw new RunFailedException(
                    "The run was stopped before its end. Run it again to do the rest.", view, null);
        }
        return view;
    }

    private Outcome waitForEnd() {
        try {
            return run.outcome().get();
        } catch (InterruptedException interrupted) {
            stop();
            Thread.currentThread().interrupt();
            return run.outcome().join();
        } catch (ExecutionException impossible) {
            throw new IllegalStateException("A run's outcome holds its failure.", impossible);
        }
    }

    /** A stack trace is bound for the program's log, which hides nothing. */
    private boolean showsNoSecret(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return secrets.hide(trace.toString()).equals(trace.toString());
    }
}
