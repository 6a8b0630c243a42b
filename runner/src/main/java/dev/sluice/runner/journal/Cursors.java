package dev.sluice.runner.journal;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.supply.CursorPosition;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** How far each pipeline has followed its tables. A position moves when {@link DeliveryLog#close} ends a page. */
public interface Cursors {

    /** Where the newest page ended, open pages included. */
    Optional<CursorPosition> newest(String pipeline, DataUri source);

    List<Cursor> settled(String pipeline);

    /** Forgets the positions and the open pages, so that the pipeline starts from the first row. */
    void reset(String pipeline);

    /** A position whose rows are delivered. */
    record Cursor(DataUri source, CursorPosition position, Instant movedAt) {}
}
