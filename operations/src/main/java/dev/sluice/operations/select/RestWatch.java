package dev.sluice.operations.select;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Tells when a file has stopped changing, by watching its fingerprint from poll to poll. Its modification time cannot
 * tell that alone: a copy may preserve it, and a file server may have another clock.
 */
final class RestWatch {
    /** How long a batch watches a file whose own time says that it has rested. A batch should not idle for an hour. */
    private static final Duration GLANCE = Duration.ofSeconds(5);

    private final Duration stableFor;
    private final Duration shortestWatch;
    private final boolean heedsGrain;
    private final Clock clock;
    private Map<DataUri, Sighting> sightings = Map.of();

    private record Sighting(Optional<Fingerprint> state, Instant since) {}

    RestWatch(Duration stableFor, ProcessingType type, boolean removesSources, Clock clock) {
        this.heedsGrain = removesSources || type != ProcessingType.BATCH;
        this.stableFor = stableFor;
        this.shortestWatch = type == ProcessingType.BATCH && GLANCE.compareTo(stableFor) < 0 ? GLANCE : stableFor;
        this.clock = clock;
    }

    /**
     * Those of the files that have not rested yet. Files that are not among them are forgotten.
     *
     * @param listedAt a time before their fingerprints were taken
     */
    Set<Resource> restless(List<Resource> files, Instant listedAt) {

        Instant now = clock.instant();
        Map<DataUri, Sighting> current = new HashMap<>();
        Set<Resource> restless = new HashSet<>();
        for (Resource file : files) {
            if (stableFor.isZero() && grainOf(file).isZero()) {
                continue;
            }
            Optional<Fingerprint> state = file.content().fingerprint();
            Sighting sighting = sightings.get(file.uri());
            if (sighting == null
                    || !sighting.state().equals(state)
                    || sighting.since().isAfter(now)) {
                sighting = new Sighting(state, now);
            }
            current.put(file.uri(), sighting);
            if (!hasRested(file, Duration.between(sighting.since(), listedAt))) {
                restless.add(file);
            }
        }
        sightings = current;
        return restless;
    }

    /** How long to wait before a second look at these files. */
    Duration patienceFor(Set<Resource> restless) {
        boolean timesCanHelp = shortestWatch.compareTo(stableFor) < 0
                && restless.stream()
                        .noneMatch(file ->
                                age(file).filter(age -> !age.isNegative()).isEmpty());
        Duration patience = timesCanHelp ? shortestWatch : stableFor;
        return restless.stream().map(this::grainOf).reduce(patience, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    /** Within it a file may change unseen, which matters to a run that removes or remembers it by its fingerprint. */
    private Duration grainOf(Resource file) {
        return heedsGrain ? ((ByteContent) file.content()).timeGrain() : Duration.ZERO;
    }

    private boolean hasRested(Resource file, Duration watched) {
        if (watched.compareTo(grainOf(file)) < 0) {
            return false;
        }
        if (watched.compareTo(stableFor) >= 0) {
            return true;
        }
        return watched.compareTo(shortestWatch) >= 0
                && age(file).filter(age -> age.compareTo(stableFor) >= 0).isPresent();
    }

    private Optional<Duration> age(Resource file) {
        return ((ByteContent) file.content())
                .time(ByteContent.Moment.UPDATED)
                .map(updated -> Duration.between(updated, clock.instant()));
    }
}
