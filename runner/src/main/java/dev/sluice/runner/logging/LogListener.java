package dev.sluice.runner.logging;

import dev.sluice.connections.config.Durations;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Logs what one pipeline does. An idle poll logs nothing, and what goes on unchanged is not said over and over. */
public final class LogListener implements RunListener {
    private static final Logger LOG = LoggerFactory.getLogger(LogListener.class);
    private static final Duration REMINDER_INTERVAL = Duration.ofMinutes(10);

    private final String pipeline;
    private final boolean logsStartAndEnd;
    /** For each step in an outage, how long it has waited since that was last logged. */
    private final Map<String, Duration> waitedInSilence = new ConcurrentHashMap<>();

    private final Map<String, String> lastWarning = new ConcurrentHashMap<>();

    public LogListener(String pipeline) {
        this(pipeline, true);
    }

    private LogListener(String pipeline, boolean logsStartAndEnd) {
        this.pipeline = pipeline;
        this.logsStartAndEnd = logsStartAndEnd;
    }

    /** For a command, which tells by itself how its run ended. */
    public static LogListener withoutStartAndEnd(String pipeline) {
        return new LogListener(pipeline, false);
    }

    @Override
    public void started() {
        if (logsStartAndEnd) {
            about(LOG.atInfo()).log("Started.");
        }
    }

    @Override
    public void executed(String step, long records, Duration took) {
        if (records > 0) {
            about(LOG.atInfo(), step)
                    .log("Wrote {} {} in {}.", records, records == 1 ? "record" : "records", Durations.format(took));
        }
    }

    @Override
    public void received(String step, int inputs) {
        about(LOG.atDebug(), step).log("Received {} {}.", inputs, inputs == 1 ? "input" : "inputs");
    }

    @Override
    public void failed(String step, String resource, String message) {
        about(LOG.atWarn(), step, resource).log("Failed: {}", message);
    }

    @Override
    public void parked(String step, String resource, String parkedUri) {
        about(LOG.atWarn(), step, resource).log("Parked as {}", parkedUri);
    }

    @Override
    public void discarded(String step, String resource) {
        about(LOG.atWarn(), step, resource).log("Discarded.");
    }

    @Override
    public void delivered(String resource) {
        about(LOG.atInfo()).addKeyValue("resource", resource).log("Delivered.");
    }

    @Override
    public void retrying(String step, String cause, Duration delay) {
        Duration waited = waitedInSilence.get(step);
        if (waited == null) {
            about(LOG.atWarn(), step).log("Waiting, and trying again in {}: {}", Durations.format(delay), cause);
            waited = Duration.ZERO;
        } else if (waited.compareTo(REMINDER_INTERVAL) >= 0) {
            about(LOG.atWarn(), step).log("Still waiting: {}", cause);
            waited = Duration.ZERO;
        }
        waitedInSilence.put(step, waited.plus(delay));
    }

    @Override
    public void resumed(String step) {
        waitedInSilence.remove(step);
        about(LOG.atInfo(), step).log("The outage is over.");
    }

    @Override
    public void warned(String step, String message) {
        if (!message.equals(lastWarning.put(step, message))) {
            about(LOG.atWarn(), step).log("{}", message);
        }
    }

    @Override
    public void ended(Outcome outcome) {
        waitedInSilence.clear();
        lastWarning.clear();
        if (!logsStartAndEnd) {
            return;
        }
        String elapsed = Durations.format(outcome.elapsed());
        switch (outcome.status()) {
            case COMPLETED -> about(LOG.atInfo()).log("Completed in {}.", elapsed);
            case STOPPED -> about(LOG.atInfo()).log("Stopped after {}.", elapsed);
            case FAILED ->
                about(LOG.atError()).setCause(outcome.error().orElse(null)).log("Failed after {}.", elapsed);
        }
    }

    private LoggingEventBuilder about(LoggingEventBuilder event) {
        return event.addKeyValue("pipeline", pipeline);
    }

    private LoggingEventBuilder about(LoggingEventBuilder event, String step) {
        return step.isEmpty() ? about(event) : about(event).addKeyValue("step", step);
    }

    private LoggingEventBuilder about(LoggingEventBuilder event, String step, String resource) {
        return resource.isEmpty() ? about(event, step) : about(event, step).addKeyValue("resource", resource);
    }
}
