package dev.sluice.runner.delivery;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.journal.Subject;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The deliveries that a run has open. Each change is in the journal before the run acts on it. A run that settles no
 * sources journals nothing, unless it parks one.
 */
public final class Ledger {
    /** A node that has lost its mount marks as missing what the others still see. They must notice within the week. */
    private static final Duration RECALL_INTERVAL = Duration.ofHours(1);

    private final RunScope scope;
    private final DeliveryLog log;
    private final KeptSources kept;
    private final boolean followsSources;
    private final Set<Delivery> open = new LinkedHashSet<>();
    private final Set<DataUri> inFlight = new HashSet<>();
    private Set<Piece> setAsideEarlier = Set.of();
    private Duration recallAt = Duration.ZERO;

    public Ledger(RunScope scope) {
        this.scope = scope;
        this.log = scope.journal().deliveries(scope.lane());
        this.kept = new KeptSources(scope.journal().kept(scope.pipeline().name()));
        this.followsSources = !scope.lane().replay() && scope.pipeline().settlesSources();
    }

    public int openCount() {
        return open.size();
    }

    public boolean isInFlight(DataUri source) {
        return inFlight.contains(source);
    }

    /** See {@link SupplyContext#untaken}. */
    public List<Resource> untaken(List<Resource> seen, boolean redeliver) {
        if (isContested() && scope.time().elapsed().compareTo(recallAt) >= 0) {
            recallAt = scope.time().elapsed().plus(RECALL_INTERVAL);
            kept.forgetAll();
        }
        List<Resource> untaken = without(inFlight, followsSources ? kept.unsettled(seen, redeliver) : seen);
        return isContested() && !untaken.isEmpty() ? without(log.inFlight(), untaken) : untaken;
    }

    /** Whether other nodes are offered the same sources. */
    public boolean isContested() {
        return scope.division() == Division.BY_SOURCE;
    }

    /** Gives each offer its id, with one write to the journal for all of them. Those that other nodes had first are left out. */
    public List<Delivery> take(List<Offer> offers) {
        List<Delivery> taken = offers.stream()
                .map(offer -> new Delivery(Receipts.newUnit(), offer))
                .toList();
        if (scope.pipeline().removesSources()) {
            scope.outages().endure(scope.supplierName(), () -> taken.forEach(Delivery::pin));
        }
        if (isContested()) {
            return contest(taken);
        } else if (followsSources) {
            journal(taken);
        }
        taken.forEach(this::hold);
        return taken;
    }

    /** Makes sure that the journal knows of sources that are about to be parked, and in what state. */
    public void prepareToMove(List<Delivery> deliveries) {
        scope.outages().endure(scope.supplierName(), () -> deliveries.forEach(Delivery::pin));
        journal(deliveries);
        deliveries.forEach(this::hold);
    }

    public void gather(String window, List<DeliveryLog.Member> members) {
        if (followsSources && !members.isEmpty()) {
            write(() -> log.gather(window, members));
        }
    }

    /** Frees the members of a window that failed before it wrote anything, to be gathered anew by the next run. */
    public void dissolve(String window) {
        if (followsSources) {
            log.dissolve(window);
        }
    }

    /** Leaves sources where they are, and pieces out of any repeat of their unit. */
    public void discard(List<Delivery> sources, List<Piece> pieces) {
        Decision decision = Decision.setAside(Disposal.KEEP);
        decide(sources.stream().collect(Collectors.toMap(source -> source, source -> decision)));
        if (followsSources && !pieces.isEmpty()) {
            write(() -> log.setAside(pieces));
        }
    }

    /** Whether an earlier run parked or discarded this piece. */
    public boolean wasSetAside(Piece piece) {
        return setAsideEarlier.contains(piece);
    }

    /** Forgets deliveries whose sources changed or vanished. What is there now is taken as new. */
    public void abandon(List<Delivery> deliveries) {
        List<String> ids = journalledIds(deliveries);
        if (!ids.isEmpty()) {
            write(() -> log.release(ids));
        }
        deliveries.forEach(Delivery::markAbandoned);
        deliveries.forEach(this::letGo);
    }

    /**
     * At the end of a run, forgets the sources of which nothing was written, so that the next run takes them in their
     * natural order. Pages stay, since the cursor may have passed them.
     */
    public void releaseUnwritten() {
        List<String> ids = journalledIds(open.stream()
                .filter(delivery -> delivery.isUndecided()
                        && !delivery.isWritten()
                        && delivery.source().isPresent())
                .toList());
        if (!ids.isEmpty()) {
            log.release(ids);
        }
    }

    /** What earlier runs left open. A run that follows no sources takes over only what is left to remove. */
    List<OpenDelivery> leftOpen() {
        setAsideEarlier = log.piecesSetAside();
        Set<String> held = open.stream().map(Delivery::id).collect(Collectors.toSet());
        return log.open().stream()
                .filter(each -> !held.contains(each.id()))
                .filter(each -> followsSources || each.decision().isPresent())
                .toList();
    }

    /** Forgets what an earlier run left open, and this one does not take over. */
    void forget(List<OpenDelivery> left) {
        if (!left.isEmpty()) {
            write(() -> log.release(left.stream().map(OpenDelivery::id).toList()));
        }
    }

    /** A source is in flight under the URI by which the supplier finds it now, which an edit may have changed. */
    void hold(Delivery delivery) {
        open.add(delivery);
        delivery.source().ifPresent(source -> inFlight.add(delivery.resource().uri()));
    }

    void decide(Map<Delivery, Decision> decisions) {
        Map<String, Decision> journalled = new HashMap<>();
        decisions.forEach((delivery, decision) -> {
            if (delivery.isJournalled()) {
                journalled.put(delivery.id(), decision);
            }
        });
        if (!journalled.isEmpty()) {
            write(() -> log.decide(journalled));
        }
        decisions.forEach(Delivery::decided);
    }

    void detached(List<Delivery> deliveries) {
        List<String> ids = journalledIds(deliveries);
        if (!ids.isEmpty()) {
            write(() -> log.detached(ids));
        }
        deliveries.forEach(
                delivery -> delivery.decided(delivery.decision().orElseThrow().asDetached()));
    }

    /** Ends deliveries whose sources are dealt with. Those that stay are remembered as they were taken. */
    void close(List<Delivery> deliveries) {
        List<KeptRegister.Kept> staying = new ArrayList<>();
        List<DataUri> removed = new ArrayList<>();
        for (Delivery delivery : deliveries) {
            Decision decision = delivery.decision().orElseThrow();
            if (delivery.source().isEmpty() || !followsSources) {
                continue;
            }
            if (!decision.removes()) {
                staying.add(KeptSources.describe(delivery, decision.delivered()));
            } else if (isContested() || kept.knows(delivery.resource().uri())) {
                removed.add(delivery.resource().uri());
            }
        }
        List<String> ids = journalledIds(deliveries);
        if (!ids.isEmpty()) {
            write(() -> log.close(ids, staying, removed));
        }
        kept.settled(staying, removed);
        deliveries.forEach(this::letGo);
    }

    /** The journal knows nothing of a source that was removed, so only a look after it is won tells that it is there. */
    private List<Delivery> contest(List<Delivery> offered) {
        List<Delivery> wanted = offered.stream().filter(Delivery::isPinned).toList();
        List<DataUri> sources =
                wanted.stream().map(each -> each.resource().uri()).toList();
        DeliveryLog.Contest contest = scope.outages()
                .endureFor(Outages.JOURNAL, () -> log.contest(subjectsOf(wanted), kept.knownOf(sources)));
        kept.learn(sources, contest.kept());
        List<Delivery> won = offered.stream()
                .filter(each -> !each.isPinned() || contest.won().contains(each.id()))
                .toList();
        won.stream().filter(Delivery::isPinned).forEach(Delivery::markJournalled);
        won.forEach(this::hold);
        abandon(scope.outages()
                .endureFor(
                        scope.supplierName(),
                        () -> won.stream()
                                .filter(each -> each.resource().content().hasChanged())
                                .toList()));
        return won.stream().filter(Delivery::isUndecided).toList();
    }

    private void journal(List<Delivery> deliveries) {
        List<Delivery> fresh = deliveries.stream()
                .filter(delivery ->
                        !delivery.isJournalled() && delivery.subject().isPresent())
                .toList();
        if (fresh.isEmpty()) {
            return;
        }
        write(() -> log.take(subjectsOf(fresh)));
        fresh.forEach(Delivery::markJournalled);
    }

    private void letGo(Delivery delivery) {
        if (open.remove(delivery)) {
            delivery.source()
                    .ifPresent(source -> inFlight.remove(delivery.resource().uri()));
        }
    }

    private void write(Runnable change) {
        scope.outages().endure(Outages.JOURNAL, change);
    }

    private static Map<String, Subject> subjectsOf(List<Delivery> deliveries) {
        Map<String, Subject> subjects = new LinkedHashMap<>();
        deliveries.forEach(
                delivery -> subjects.put(delivery.id(), delivery.subject().orElseThrow()));
        return subjects;
    }

    private static List<Resource> without(Set<DataUri> taken, List<Resource> resources) {
        return resources.stream().filter(each -> !taken.contains(each.uri())).toList();
    }

    private static List<String> journalledIds(List<Delivery> deliveries) {
        return deliveries.stream()
                .filter(Delivery::isJournalled)
                .map(Delivery::id)
                .toList();
    }
}
