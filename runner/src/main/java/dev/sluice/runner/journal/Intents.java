package dev.sluice.runner.journal;

import dev.sluice.connections.store.Receipt;
import java.util.Set;

/** The journal's side of a lane's receipts: the notes of systems that have no transactions, and when to prune. */
public interface Intents {

    Receipt.Intent of(String unit, String step);

    /** Those of the units that nothing in the journal refers to any longer, and that can never be written again. */
    Set<String> spent(Set<String> units);

    /** Forgets what was noted for spent units. */
    void prune();
}
