package dev.sluice.runner.flow;

import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.scope.Workspace;
import java.util.Collection;

/** A delivery or a window: what receipts are written for, and what runs again as a whole after a crash. */
final class Unit {
    private final String id;
    private final Workspace workspace;
    private final Collection<Delivery> deliveries;
    private boolean written;

    Unit(String id, Workspace workspace, Collection<Delivery> deliveries) {
        this.id = id;
        this.workspace = workspace;
        this.deliveries = deliveries;
    }

    String id() {
        return id;
    }

    Workspace workspace() {
        return workspace;
    }

    /** Whether a receipt may exist for it. */
    boolean isWritten() {
        return written;
    }

    void markWritten() {
        if (!written) {
            written = true;
            deliveries.forEach(Delivery::markWritten);
        }
    }

    /** How the journal knows the item at this stage. */
    Piece piece(Stage stage, Item item) {
        return new Piece(id, stage.receiptName() + item.keyWithin(id));
    }
}
