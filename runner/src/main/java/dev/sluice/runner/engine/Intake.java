package dev.sluice.runner.engine;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Polls the supplier, and turns what it offers into deliveries, a group at a time. */
final class Intake implements AutoCloseable {
    /** Enough that the journal's sync does not show, and few enough to hand back quickly. */
    private static final int MOST_TAKEN_AT_ONCE = 1000;

    private final RunScope scope;
    private final Ledger ledger;
    private final Supply supply;
    private final long limit;
    private final Deque<Offer> offered = new ArrayDeque<>();
    private final Deque<Delivery> taken = new ArrayDeque<>();
    private @Nullable Poller poller;
    private final Portions portions = new Portions();
    private long sent;
    private long gathered;
    private int held;
    private int reportedBacklog;

    Intake(RunScope scope, Ledger ledger, long sent) {
        this.sent = sent;
        this.scope = scope;
        this.ledger = ledger;
        this.supply = new Supply();
        this.limit = scope.setting(Settings.MAX_CYCLE_COUNT).map(Long::valueOf).orElse(Long.MAX_VALUE);
    }

    /** Puts what an earlier run left open before all that is new. */
    void resume(List<Delivery> deliveries) {
        for (int last = deliveries.size() - 1; last >= 0; last--) {
            taken.addFirst(deliveries.get(last));
        }
        gathered = deliveries.stream().filter(Delivery::wasGathered).count();
        if (ledger.isContested()) {
            // It was judged before these were this run's to settle.
            portions.giveUp(offered);
        }
    }

    long sent() {
        return sent;
    }

    /** Whether other nodes have made the last poll's answer useless. */
    boolean wantsToPoll() {
        return portions.wantsListing();
    }

    /** Whether a delivery that belongs to a window of an earlier run is still to be sent. */
    boolean holdsGathered() {
        return gathered > 0;
    }

    boolean hasNext() {
        return !taken.isEmpty() || !offered.isEmpty();
    }

    /** Whether {@code max-cycle-count} is reached. */
    boolean hasSentAll() {
        return sent >= limit;
    }

    /** Empty when other nodes had all that it tried to take. */
    Optional<Delivery> next() {
        if (taken.isEmpty()) {
            take();
        }
        if (taken.isEmpty()) {
            return Optional.empty();
        }
        Delivery delivery = taken.remove();
        if (delivery.wasGathered()) {
            gathered--;
        }
        sent++;
        scope.listener().sent(scope.supplierName());
        return Optional.of(delivery);
    }

    /** Gives how soon the supplier has more, if it says. With no input to blame, a failure here ends the run. */
    Optional<Duration> poll() {
        portions.listed();
        Optional<NamedStep<SupplierStep>> supplier = scope.pipeline().supplier();
        if (supplier.isEmpty()) {
            return Optional.empty();
        }
        String step = scope.supplierName();
        Duration start = scope.time().elapsed();
        try {
            if (supplier.get().when().filter(when -> !when.holds(scope.store())).isPresent()) {
                ended(StepResult.of(step, StepResult.Status.SKIPPED, Duration.ZERO));
                return Optional.empty();
            }
            scope.listener().stepBegan(step);
            Poller.Poll poll = scope.outages()
                    .endureFor(step, () -> pollerOf(supplier.get().step()).poll());
            offered.addAll(poll.offers());
            held = poll.held();
            ended(supply.result(scope.time().elapsed().minus(start)));
            return poll.more();
        } catch (DataException | InvalidException failure) {
            scope.cancellation().check();
            ended(StepResult.of(
                    step, StepResult.Status.FAILED, scope.time().elapsed().minus(start)));
            scope.listener().failed(step, "", failure.getMessage());
            throw new InvalidException("Step \"" + step + "\" failed. " + failure.getMessage(), failure);
        } finally {
            scope.listener().executed(step, 0, scope.time().elapsed().minus(start));
        }
    }

    void acknowledge() {
        if (poller != null) {
            poller.acknowledge();
        }
    }

    boolean isCaughtUp() {
        return poller != null && poller.isCaughtUp();
    }

    void reportBacklog() {
        int backlog = held + offered.size() + ledger.openCount();
        if (backlog != reportedBacklog) {
            reportedBacklog = backlog;
            scope.listener().backlog(backlog);
        }
    }

    @Override
    public void close() {
        if (poller != null) {
            poller.close();
        }
    }

    private void take() {
        int most = ledger.isContested() ? portions.next(scope.time().elapsed()) : MOST_TAKEN_AT_ONCE;
        int count = (int) Math.min(Math.min(offered.size(), most), limit - sent);
        taken.addAll(ledger.take(Stream.generate(offered::remove).limit(count).toList()));
        portions.missed(count - taken.size(), offered);
    }

    private void ended(StepResult result) {
        scope.store().record(result);
        scope.listener().stepEnded(scope.supplierName(), result);
    }

    private Poller pollerOf(SupplierStep supplier) {
        if (poller == null) {
            poller = supplier.open(supply);
        }
        return poller;
    }

    private final class Supply extends ScopedContext implements SupplyContext {

        Supply() {
            super(scope, scope.supplierName());
        }

        @Override
        public boolean removesSources() {
            return scope.pipeline().removesSources();
        }

        @Override
        public List<Resource> untaken(List<Resource> seen, boolean redeliver) {
            return ledger.untaken(seen, redeliver);
        }

        @Override
        public boolean isInFlight(DataUri source) {
            return ledger.isInFlight(source);
        }

        @Override
        public Optional<List<Span>> parked(Sequence sequence, long from) {
            return scope.journal().parking().spans(scope.lane(), sequence, from);
        }

        @Override
        public Optional<CursorPosition> position(DataUri source) {
            // An earlier version of Sluice kept a query's URL whole.
            return Stream.of(source.redacted(), source)
                    .distinct()
                    .flatMap(key ->
                            scope.journal().cursors().newest(scope.pipeline().name(), key).stream())
                    .findFirst();
        }
    }
}
