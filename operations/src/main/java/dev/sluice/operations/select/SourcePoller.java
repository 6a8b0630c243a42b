package dev.sluice.operations.select;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.UrlWatch;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Offers whole files and tables. The checks on a file go from the cheapest to the costliest. */
final class SourcePoller implements Poller {
    private final SelectStep step;
    private final SupplyContext context;
    private final RestWatch rest;
    private final Map<DataUri, UrlWatch> urls = new HashMap<>();

    /** When the files that were first seen restless are worth a second look. */
    private Optional<Instant> secondLook = Optional.empty();

    private Instant lastPoll = Instant.MIN;

    SourcePoller(SelectStep step, SupplyContext context) {
        this.step = step;
        this.context = context;
        this.rest = new RestWatch(
                step.rules().stableFor(), step.processingType(), context.removesSources(), context.clock());
    }

    @Override
    public Poll poll() {
        Instant start = context.clock().instant();
        List<Resource> seen = look();
        List<Resource> untaken = context.untaken(seen, step.rules().redeliver());
        // An idle poll works out no markers.
        DoneMarkers markers = new DoneMarkers(step.rules().doneMarker(), untaken.isEmpty() ? List.of() : seen, context);
        List<Resource> wanted =
                untaken.stream().filter(each -> !markers.isMarker(each)).toList();

        // A file that will be taken again is watched while it is in flight too, or it would wait anew each time.
        List<Resource> watched = step.rules().redeliver() ? seen : wanted;
        Set<Resource> restless = rest.restless(
                watched.stream()
                        .filter(each -> each.isFile() && !each.isRuntime())
                        .toList(),
                start);
        Optional<Duration> more = untilSecondLook(restless, start);
        boolean batch = step.processingType() == ProcessingType.BATCH;
        if (batch && more.isPresent()) {
            // A batch offers everything at its last look, which keeps the order.
            return new Poll(List.of(), more, wanted.size());
        }

        List<Resource> ready = new ArrayList<>(wanted);
        ready.removeIf(each -> restless.contains(each) || markers.isMissingFor(each));
        ready.removeAll(openForWriting(ready));
        List<Offer> offers = new ArrayList<>();
        List<Resource> going = markers.inWholeGroups(ready, wanted);
        Map<Resource, Resource> carried = markers.carriedBy(going);
        for (Resource source : going) {
            Optional<Resource> marker = Optional.ofNullable(carried.get(source));
            described(source).ifPresent(each -> offers.add(new Offer.Source(each, marker)));
        }
        int held = wanted.size() - offers.size();
        if (batch && held > 0) {
            context.warn(held + " of the selected files " + (held == 1 ? "is" : "are") + " left for a later run:"
                    + " still being written, or without a done-marker.");
        }
        return new Poll(offers, more, held);
    }

    /** Files come pinned. A table is pinned only if it may be removed, since that means counting its rows. */
    private List<Resource> look() {
        List<Resource> found = secondLook.isEmpty() ? step.find(context) : step.findAgain(context);
        if (step.processingType() == ProcessingType.STREAM && !step.rules().redeliver()) {
            found = found.stream().flatMap(each -> fetchedIfUrl(each).stream()).toList();
        }
        if (!context.removesSources()) {
            return found;
        }
        return found.stream()
                .map(each ->
                        each.isFile() ? each : each.withContent(each.content().pinned()))
                .toList();
    }

    /** Steps may still read the body of one that is in flight. */
    private Optional<Resource> fetchedIfUrl(Resource source) {
        if (!UrlWatch.canFollow(source.content()) || context.isInFlight(source.uri())) {
            return Optional.of(source);
        }
        return urls.computeIfAbsent(source.uri(), uri -> new UrlWatch())
                .look(source.content(), context::warn)
                .map(source::withContent);
    }

    /** Asks for one more look and then for none, so that a file that never rests does not hasten every poll. */
    private Optional<Duration> untilSecondLook(Set<Resource> restless, Instant pollStart) {
        if (pollStart.isBefore(lastPoll)) {
            // The clock was set back, and the watch on each file starts anew.
            secondLook = Optional.empty();
        }
        lastPoll = pollStart;
        if (restless.isEmpty()
                || secondLook.filter(due -> !pollStart.isBefore(due)).isPresent()) {
            secondLook = Optional.empty();
        } else if (secondLook.isEmpty()) {
            secondLook = Optional.of(context.clock().instant().plus(rest.patienceFor(restless)));
        }
        return secondLook.map(due -> Duration.between(pollStart, due));
    }

    private Set<Resource> openForWriting(List<Resource> candidates) {
        if (!step.watchesAnInbox(context)) {
            return Set.of();
        }
        Map<String, Map<ByteContent, Resource>> byConnection = new HashMap<>();
        for (Resource candidate : candidates) {
            if (candidate.content() instanceof ByteContent file && !candidate.isRuntime()) {
                byConnection
                        .computeIfAbsent(candidate.uri().connection(), name -> new HashMap<>())
                        .put(file, candidate);
            }
        }
        Set<Resource> open = new HashSet<>();
        byConnection.forEach((name, files) -> {
            if (context.catalog().connection(name) instanceof FileConnection connection) {
                connection.openForWriting(files.keySet()).forEach(file -> open.add(files.get(file)));
            }
        });
        return open;
    }

    /** Empty if the file changed while its logical name, such as a digest, was read from it. */
    private Optional<Resource> described(Resource source) {
        try {
            return Optional.of(step.describe(source, context));
        } catch (ChangedException takenLater) {
            return Optional.empty();
        }
    }
}
