package dev.sluice.runner.engine;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.value.MapValue;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.flow.Books;
import dev.sluice.runner.flow.Flow;
import dev.sluice.runner.flow.Incidents;
import dev.sluice.runner.flow.Resume;
import dev.sluice.runner.flow.StepFailure;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.parking.Clearance;
import dev.sluice.runner.parking.OtherHomes;
import dev.sluice.runner.parking.ParkingLot;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import dev.sluice.runner.store.JsonValues;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Gives parked resources to the step that failed on them, under the pipeline's present definition. An entry's replays
 * all write under one id, so one that is killed or fails can be repeated without loading anything twice.
 */
public final class Replayer implements AutoCloseable {
    private final RunScope scope;
    private final OtherHomes homes;
    private final Books books;
    private final ParkingLot lot;
    private final Clearance clearance;
    private final Runnable abort;

    private Replayer(RunScope scope, OtherHomes homes, Runnable abort) {
        this.abort = abort;
        this.scope = scope;
        this.homes = homes;
        this.books = Books.of(scope);
        this.lot = new ParkingLot(scope.journal().parking(), scope.environment().secrets(), scope.catalog());
        this.clearance = new Clearance(scope.tenure(), scope.catalog(), scope.setting(Settings.PARKING_DATA_URI));
    }

    static Replayer open(RunScope scope, OtherHomes homes, Runnable abort) {
        ParkingLot.claim(scope.tenure());
        Replayer replayer = new Replayer(scope, homes, abort);
        try {
            scope.renderSupplier();
            scope.tenure().takeOver();
            replayer.books.recoverParking();
            replayer.clearance.recover(scope.pipeline().name());
            return replayer;
        } catch (RuntimeException failure) {
            replayer.close();
            throw failure;
        }
    }

    /**
     * Empty on success, when the entry has left the parking. Otherwise it stays, and this says why.
     *
     * @param fromStart whether the steps before the one that failed run too
     */
    public Optional<String> replay(ParkingRegister.Entry entry, boolean fromStart) {
        Parked parked = entry.parked();
        List<ParkingRegister.Entry> sharers = scope.journal().parking().at(parked.location());
        if (sharers.stream().noneMatch(each -> each.id() == entry.id())) {
            return Optional.empty();
        }
        Optional<String> outOfReach = homes.outOfReach(parked);
        if (outOfReach.isPresent()) {
            return outOfReach;
        }
        Optional<Parked.Target> target = parked.incident().target().filter(written -> !fromStart);
        try {
            MapValue results =
                    JsonValues.read(fromStart ? "{}" : parked.incident().results());
            List<Resume> legs = fromStart
                    ? List.of(Resume.atStart())
                    : Resume.legs(parked.incident().step(), results);
            for (Resume leg : legs) {

                scope.store().restart(results);
                Flow.replay(scope, books, leg, deliveryOf(parked, target.filter(written -> !leg.takesSource())));
            }
        } catch (SluiceException failure) {
            Parked.Incident incident = incidentAfter(failure, parked.incident(), target);
            lot.update(entry, incident);
            return Optional.of(incident.error());
        }
        clearance.remove(sharers);
        return Optional.empty();
    }

    /** Rolls back the replay that is under way. It returns at once, and may be called from any thread. */
    public void abort() {
        abort.run();
    }

    @Override
    public void close() {
        try (Tenure tenure = scope.tenure();
                scope) {
            clearance.finish();
            books.receipts().prune();
        }
    }

    static Resource originalOf(RunScope scope, Parked parked, Resource copy) {
        RunContext context = new ScopedContext(scope, scope.supplierName());
        UnaryOperator<Resource> describe = found -> scope.pipeline()
                .supplier()
                .map(first -> first.step().describe(found, parked.original().uri(), context))
                .orElse(found);
        return ParkingLot.asOriginal(parked, copy, describe);
    }

    /** The sources of a target share its id, so that it is written once. Each of them has an id of its own too. */
    private Delivery deliveryOf(Parked parked, Optional<Parked.Target> target) {
        String unit = target.map(Parked.Target::unit).orElseGet(() -> lot.replayUnitOf(parked));
        Resource input = target.map(written -> scope.catalog().resolve(written.uri()))
                .orElseGet(() -> originalOf(scope, parked, lot.copyOf(parked)));
        return new Delivery(unit, new Offer.Made(input));
    }

    /** The entry moves on to the step that failed now, where that step's input can be given to it again. */
    private Parked.Incident incidentAfter(
            SluiceException failure, Parked.Incident before, Optional<Parked.Target> given) {
        if (!(failure instanceof StepFailure stop)) {
            return Incidents.of(scope, before.step(), before.target(), failure.getMessage(), before.results());
        }
        String reason = stop.reason().getMessage();
        // An entry that moved on would forget the legs that it still owes.
        boolean hasLegs =
                Resume.legs(before.step(), JsonValues.read(before.results())).size() > 1;
        if (stop.isOnWholeSource() && !hasLegs) {
            return Incidents.of(scope, stop.step(), given, reason, stop.results());
        }
        return Incidents.of(
                scope,
                before.step(),
                before.target(),
                stop.step().equals(before.step()) ? reason : stop.getMessage(),
                before.results());
    }
}
