package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.Backoff;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Settles finished deliveries in groups, so that the journal syncs for a group and not for each file.
 *
 * <p>A source that is to go is decided, archived, detached from its name, recorded as detached, purged and closed, in
 * that order. A crash between any two of these is taken up again from the journal, and never runs a step again.
 */
public final class Settlement {
    private final RunScope scope;
    private final Ledger ledger;
    private final Archive archive;
    private final List<Delivery> finished = new ArrayList<>();
    private final Map<Delivery, SluiceException> stuck = new LinkedHashMap<>();
    private Duration firstFinishedAt = Duration.ZERO;
    private Duration retryAt = Duration.ZERO;
    private Backoff backoff;

    public Settlement(RunScope scope, Ledger ledger, Receipts receipts) {
        this.scope = scope;
        this.ledger = ledger;
        this.archive = new Archive(scope, receipts);
        this.backoff = new Backoff(scope.setting(Settings.RETRY_INTERVAL));
    }

    /** All that came from the delivery has passed the last step, or was parked or discarded. */
    public void add(Delivery delivery) {
        delivery.hold().ifPresent(hold -> {
            if (hold.isWithdrawn()) {
                ledger.abandon(List.of(delivery));
            }
            hold.finish();
        });
        if (delivery.isAbandoned()) {
            return;
        }
        if (finished.isEmpty()) {
            firstFinishedAt = scope.time().elapsed();
        }
        finished.add(delivery);
    }

    /** Since when a finished delivery has been waiting for {@link #flush}. */
    public Optional<Duration> waitingSince() {
        return finished.isEmpty() ? Optional.empty() : Optional.of(firstFinishedAt);
    }

    /** When to {@link #retry} the sources that could not be removed. */
    public Optional<Duration> retryAt() {
        return stuck.isEmpty() ? Optional.empty() : Optional.of(retryAt);
    }

    public void flush() {
        if (finished.isEmpty()) {
            return;
        }
        List<Delivery> group = List.copyOf(finished);
        finished.clear();
        decide(group.stream().filter(Delivery::isUndecided).toList());
        complete(group);
    }

    public void retry() {
        List<Delivery> group = List.copyOf(stuck.keySet());
        stuck.clear();
        complete(group);
        if (stuck.isEmpty()) {
            backoff = new Backoff(scope.setting(Settings.RETRY_INTERVAL));
        }
    }

    /** Why a source is still there, if one is. */
    public Optional<UnavailableException> trouble() {
        return stuck.entrySet().stream().findFirst().map(first -> {
            String others = stuck.size() > 1 ? " (and " + (stuck.size() - 1) + " more)" : "";
            return new UnavailableException(
                    first.getKey().resource() + others + " could not be removed. It is done with, and will not be"
                            + " loaded again. " + first.getValue().getMessage(),
                    first.getValue());
        });
    }

    /** Only a removal needs its decision journalled: a source that stays is closed in one write. */
    private void decide(List<Delivery> deliveries) {
        String archiveUnit = Receipts.newUnit();
        Map<Delivery, Decision> removals = new LinkedHashMap<>();
        for (Delivery delivery : deliveries) {
            Decision decision = decisionOn(delivery, archiveUnit);
            if (decision.removes()) {
                removals.put(delivery, decision);
            } else {
                delivery.decided(decision);
            }
        }
        ledger.decide(removals);
    }

    private Decision decisionOn(Delivery delivery, String archiveUnit) {
        OnSuccess onSuccess = scope.pipeline().supplier().orElseThrow().step().onSuccess();
        if (!delivery.isPinned() || delivery.disposal() == Disposal.NEVER_REMOVE) {
            return new Decision(true, Disposal.KEEP, Optional.empty(), false);
        }
        if (onSuccess instanceof OnSuccess.Archive wanted) {
            DataUri target = archive.placeFor(delivery.resource(), wanted.target());
            return new Decision(true, Disposal.DROP, Optional.of(new Decision.Archival(target, archiveUnit)), false);
        }
        Disposal disposal = onSuccess instanceof OnSuccess.Drop ? Disposal.DROP : delivery.disposal();
        return new Decision(true, disposal, Optional.empty(), false);
    }

    private void complete(List<Delivery> group) {
        SourceRemover remover = new SourceRemover(scope);
        List<Delivery> leaving = where(group, Decision::removes);
        stuck.putAll(archive.copy(where(leaving, decision -> !decision.detached())));

        List<Delivery> attached = where(leaving, decision -> !decision.detached());
        stuck.putAll(remover.detach(attached));
        ledger.detached(where(attached, Decision::removes));
        stuck.putAll(remover.purge(where(leaving, Decision::detached)));

        List<Delivery> settled = where(group, decision -> true);
        ledger.close(settled);
        where(settled, Decision::delivered).stream()
                .filter(each -> !each.hasFailed())
                .forEach(each -> scope.listener().delivered(each.resource().toString()));
        if (settled.size() < group.size()) {
            retryAt = scope.time().elapsed().plus(backoff.next());
            trouble().ifPresent(trouble -> scope.listener().warned(scope.supplierName(), trouble.getMessage()));
        }
    }

    /** Those that are not stuck, and whose decision passes the test. */
    private List<Delivery> where(List<Delivery> deliveries, Predicate<Decision> test) {
        return deliveries.stream()
                .filter(delivery -> !stuck.containsKey(delivery)
                        && test.test(delivery.decision().orElseThrow()))
                .toList();
    }
}
