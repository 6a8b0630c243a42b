package dev.sluice.runner.cli.progress;

import dev.sluice.connections.config.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run is busy with, as far as that is worth a line. Times are those since any one moment. */
final class Activity {
    /** Work that is shorter shows nothing, and a pause that is shorter does not end it. */
    private static final Duration MOMENT = Duration.ofSeconds(1);

    private final Map<String, Long> finishedRecords = new HashMap<>();
    private @Nullable Report latest;
    private Duration busySince = Duration.ZERO;
    private @Nullable Duration idleSince;

    /** {@code records} is the step's total, of this execution and those before it. */
    private record Report(String step, String resource, long records) {}

    synchronized void progressed(String step, String resource, long records, Duration now) {
        if (isAtRest(now)) {
            busySince = now;
        }
        idleSince = null;
        latest = new Report(step, resource, finishedRecords.getOrDefault(step, 0L) + records);
    }

    synchronized void executed(String step, long records, Duration now) {
        finishedRecords.merge(step, records, Long::sum);
        if (latest != null && latest.step().equals(step) && idleSince == null) {
            idleSince = now;
        }
    }

    synchronized void stopped() {
        latest = null;
    }

    synchronized Optional<String> describe(Duration now) {
        Report report = latest;
        Duration busy = (idleSince == null ? now : idleSince).minus(busySince);
        if (report == null || isAtRest(now) || busy.compareTo(MOMENT) < 0) {
            return Optional.empty();
        }
        String records = report.records() == 0 ? "" : String.format(Locale.ROOT, "%,d records in ", report.records());
        return Optional.of(report.step() + ": " + records + Durations.format(Duration.ofSeconds(busy.toSeconds()))
                + ", reading " + report.resource());
    }

    private boolean isAtRest(Duration now) {
        return latest == null || (idleSince != null && now.minus(idleSince).compareTo(MOMENT) >= 0);
    }
}
