package dev.sluice.runner.flow;

import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.parking.Parking;
import dev.sluice.runner.parking.Rejects;
import dev.sluice.runner.scope.RunScope;

/** Where a run records what becomes of its deliveries. */
public record Books(Ledger ledger, Receipts receipts, Parking parking, Rejects rejects) {

    public static Books of(RunScope scope) {
        Ledger ledger = new Ledger(scope);
        Receipts receipts = new Receipts(scope);
        Parking parking = new Parking(scope, ledger, receipts);
        return new Books(ledger, receipts, parking, new Rejects(scope, receipts, parking));
    }

    /** Clears up the parking after a crash. It comes before the deliveries are recovered, since it may decide some. */
    public void recoverParking() {
        parking.recover();
        rejects.recover();
    }
}
