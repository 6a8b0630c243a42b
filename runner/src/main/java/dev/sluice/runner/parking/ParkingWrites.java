package dev.sluice.runner.parking;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.util.List;
import java.util.stream.Stream;

/**
 * The journal's side of a write to the parking. It is told before the commit and after it, so that a crash between the
 * two is settled by the write's receipt.
 */
final class ParkingWrites {
    private final RunScope scope;
    private final Receipts receipts;
    private final ParkingRegister register;

    ParkingWrites(RunScope scope, Receipts receipts) {
        this.scope = scope;
        this.receipts = receipts;
        this.register = scope.journal().parking();
    }

    static Write on(Connection connection) {
        return new Write(connection.name(), Receipts.newUnit(), "park");
    }

    /** A failure to park ends the run, so the write waits out an outage of the journal where it meets one. */
    WriteContext context(Write write) {
        WriteContext plain = scope.outages().endureFor(Outages.JOURNAL, () -> receipts.context(write));
        return new WriteContext(
                plain.receipt().map(receipt -> PatientReceipt.of(receipt, scope.outages())), plain.cancellation());
    }

    void recover() {
        scope.outages().endure(Outages.JOURNAL, () -> {
            for (Write write : register.expected(scope.lane())) {
                if (receipts.wasCommitted(write)) {
                    register.confirm(write);
                } else {
                    deleteDrafts(write);
                    register.withdraw(write);
                }
            }
        });
    }

    /**
     * A failure other than a refusal leaves the commit in doubt, and the write expected, for {@link #recover}. The
     * deliveries must stay open until then, or their sources would be taken, and parked, again.
     */
    void commit(Write write, Transaction transaction, List<Placed> placed) {
        placed.forEach(each -> each.casualty().source().ifPresent(Delivery::markWritten));
        expect(write, placed);
        // Only now is it certain that any later owner of these messages will find them in the journal.
        if (!holdsOf(placed).allMatch(Hold::confirm)) {
            withdraw(write);
            throw new HoldInDoubtException();
        }
        try {
            transaction.commit(placed.size());
        } catch (DataException refused) {
            withdraw(write);
            throw refused;
        }
    }

    void expect(Write write, List<Placed> placed) {
        List<ParkingRegister.Arrival> arrivals =
                placed.stream().map(this::arrivalOf).toList();
        scope.outages().endure(Outages.JOURNAL, () -> register.expect(scope.lane(), write, arrivals));
    }

    /**
     * The paths that another node has chosen too. Each announces its choice before it looks at those of the others, so
     * of two that clash at least one sees it.
     */
    List<String> clashes(Write write, List<Placed> placed) {
        if (scope.journal().peers().isEmpty()) {
            return List.of();
        }
        expect(write, placed);
        return scope.outages().endureFor(Outages.JOURNAL, () -> register.contested(write)).stream()
                .map(DataUri::path)
                .toList();
    }

    void confirm(Write write, List<Placed> placed) {
        scope.outages().endure(Outages.JOURNAL, () -> register.confirm(write));
        for (Placed each : placed) {
            Parked parked = each.parked();
            each.casualty().source().ifPresent(delivery -> delivery.decided(Decision.setAside(disposalOf(each))));
            scope.listener()
                    .parked(
                            parked.incident().step(),
                            parked.original().uri().toString(),
                            parked.location().toString(),
                            parked.incident().error());
        }
        // Their source hears of it at once, or a repeat could load what a replay will load too.
        holdsOf(placed).forEach(Hold::setAside);
    }

    private static Stream<Hold> holdsOf(List<Placed> placed) {
        return placed.stream().flatMap(each -> each.casualty().hold().stream());
    }

    private ParkingRegister.Arrival arrivalOf(Placed placed) {
        Casualty casualty = placed.casualty();
        return new ParkingRegister.Arrival(
                placed.parked(),
                casualty.source().map(Delivery::id),
                disposalOf(placed),
                casualty.piece(),
                casualty.hold().map(Hold::span));
    }

    Disposal disposalOf(Placed placed) {
        boolean moves = scope.setting(Settings.PARKING_OPERATION) == Settings.ParkingOperation.MOVE
                && placed.parked().form() != Parked.Form.NOTE
                && placed.casualty().source().filter(Delivery::isPinned).isPresent();
        return moves ? Disposal.DROP : Disposal.KEEP;
    }

    void withdraw(Write write) {
        scope.outages().endure(Outages.JOURNAL, () -> register.withdraw(write));
    }

    /** No write is ever repeated under its id, so nothing else would. A failure costs only room. */
    private void deleteDrafts(Write write) {
        List<DataUri> destinations = register.destinations(write);
        try {
            if (scope.catalog().connection(write.connection()) instanceof FileConnection folder) {
                try (FileTransaction transaction = folder.begin(receipts.context(write))) {
                    destinations.forEach(place -> transaction.deleteDraftsBeside(place.path()));
                }
            }
        } catch (SluiceException failure) {
            scope.listener().warned(scope.supplierName(), "Drafts may be left in the parking. " + failure.getMessage());
        }
    }
}
