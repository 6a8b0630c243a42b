package dev.sluice.operations.testing;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.spi.supply.Poller;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Polls a supplier as its context. What is offered is in flight until the test {@linkplain #settle settles} it. */
public final class SupplierRun extends BenchRun implements SupplyContext {
    private static final int MOST_POLLS = 10_000;

    private final SupplierStep step;
    private final Set<DataUri> inFlight = new HashSet<>();
    private final Map<DataUri, Fingerprint> taken = new HashMap<>();
    private final Map<DataUri, CursorPosition> positions = new HashMap<>();
    private boolean removesSources;
    private Optional<Poller> poller = Optional.empty();

    SupplierRun(Bench bench, SupplierStep step) {
        super(bench);
        this.step = step;
        this.removesSources = !(step.onSuccess() instanceof OnSuccess.Keep);
    }

    public SupplierStep step() {
        return step;
    }

    /** As if a later step dropped its sources. */
    public SupplierRun removingSources() {
        removesSources = true;
        return this;
    }

    public Poller.Poll poll() {
        poller = poller.or(() -> Optional.of(step.open(this)));
        Poller.Poll poll = poller.orElseThrow().poll();
        for (Offer offer : poll.offers()) {
            DataUri uri = offer.resource().uri();
            if (offer instanceof Offer.Page page) {
                positions.put(uri, page.end());
            } else if (offer instanceof Offer.Source) {
                inFlight.add(uri);
                offer.resource().content().fingerprint().ifPresent(state -> taken.put(uri, state));
            }
        }
        return poll;
    }

    /** Polls as a batch run does: until there is no more, with the clock moved on by each wait. */
    public List<Offer> drain() {
        List<Offer> offers = new ArrayList<>();
        for (int polls = 0; polls < MOST_POLLS; polls++) {
            Poller.Poll poll = poll();
            offers.addAll(poll.offers());
            if (poll.more().isEmpty()) {
                return offers;
            }
            bench.clock().advance(poll.more().get());
        }
        throw new AssertionError("The supplier still has more after " + MOST_POLLS + " polls");
    }

    /** All that is in flight has succeeded, and stays where it is. */
    public void settle() {
        inFlight.clear();
    }

    /** The next poll is that of a new run, which knows only what a journal would. */
    public SupplierRun restart() {
        poller.ifPresent(Poller::close);
        poller = Optional.empty();
        settle();
        return this;
    }

    /** The positions of cursors, which a test may change. */
    public Map<DataUri, CursorPosition> positions() {
        return positions;
    }

    @Override
    public boolean removesSources() {
        return removesSources;
    }

    @Override
    public List<Resource> untaken(List<Resource> seen, boolean redeliver) {
        taken.keySet().retainAll(seen.stream().map(Resource::uri).collect(Collectors.toSet()));
        return seen.stream()
                .filter(resource -> !inFlight.contains(resource.uri()) && (redeliver || !isUnchanged(resource)))
                .toList();
    }

    @Override
    public Optional<CursorPosition> position(DataUri source) {
        return Optional.ofNullable(positions.get(source));
    }

    private boolean isUnchanged(Resource resource) {
        return resource.content()
                .fingerprint()
                .filter(state -> state.equals(taken.get(resource.uri())))
                .isPresent();
    }
}
