package dev.sluice.runner.parking;

import dev.sluice.connections.store.Receipt;
import dev.sluice.runner.scope.Outages;
import java.util.Optional;

/** The parts of a receipt that call on the journal, made to wait out its outages. */
record PatientReceipt(Receipt plain, Outages outages) implements Receipt.Intent, Receipt.Lease {

    static Receipt of(Receipt plain, Outages outages) {
        PatientReceipt patient = new PatientReceipt(plain, outages);
        return new Receipt(plain.owner(), plain.unit(), plain.step(), patient, patient);
    }

    @Override
    public void record(byte[] plan) {
        outages.endure(Outages.JOURNAL, () -> plain.intent().record(plan));
    }

    @Override
    public Optional<byte[]> recall() {
        return outages.endureFor(Outages.JOURNAL, plain.intent()::recall);
    }

    @Override
    public void confirm() {
        outages.endure(Outages.JOURNAL, plain.lease()::confirm);
    }

    @Override
    public int term() {
        return outages.endureFor(Outages.JOURNAL, plain.lease()::term);
    }
}
