package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import java.util.Optional;

/** A table in the parking is replayed and dropped as a whole, so it must hold only rows that may be. */
final class SharedTables {
    private SharedTables() {}

    /** As what the casualty's rows may join the table; empty if its replay would give them to another step. */
    static Optional<Parked.Form> formIn(Resource table, Casualty casualty, ParkingRegister register) {
        Optional<Parked> tenant = register.newestAt(table.uri()).map(ParkingRegister.Entry::parked);
        if (tenant.isEmpty()) {
            return Optional.of(table.exists() && table.count() > 0 ? Parked.Form.ADDED_ROWS : casualty.rowsForm());
        }
        if (register.hasReplayBegun(table.uri())) {
            return Optional.empty();
        }
        Parked.Incident earlier = tenant.get().incident();
        boolean sameStep = earlier.pipeline().equals(casualty.incident().pipeline())
                && earlier.step().equals(casualty.incident().step());
        return tenant.map(Parked::form).filter(form -> sameStep || form == Parked.Form.ADDED_ROWS);
    }
}
