package dev.sluice.runner.service.folder;

import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.schedule.Schedule;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/** A checked pipeline, with the digest of the bytes that it was read from. */
public record Version(String digest, Pipeline pipeline) {

    /** When a version runs by itself. */
    public record Timetable(Schedule schedule, ZoneId zone) {

        public Optional<Instant> next(Instant after) {
            return schedule.next(after, zone);
        }
    }

    public boolean isSameAs(Version other) {
        return digest.equals(other.digest);
    }

    public boolean sharesSourcesWith(Version other) {
        return !Collections.disjoint(sourceConnections(), other.sourceConnections());
    }

    public boolean isStream() {
        return pipeline.processingType() == ProcessingType.STREAM;
    }

    public Optional<Timetable> timetable() {
        Settings settings = pipeline.settings();
        ZoneId zone = settings.get(Settings.TIME_ZONE).orElseGet(ZoneId::systemDefault);
        return settings.get(Settings.SCHEDULE).map(schedule -> new Timetable(schedule, zone));
    }

    private Set<String> sourceConnections() {
        return pipeline.supplier()
                .map(first -> first.step().sourceConnections())
                .orElse(Set.of());
    }
}
