package dev.sluice.connections.store;

import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Room for intermediate results. All of it is freed when its delivery, window or run is settled. */
public interface Scratch {

    /** Starts rows that will be known as {@code name@memory}. Past a small size they spill to disk. */
    Spool spool(String name, Schema schema);

    /** An empty private folder on the local disk. */
    Path newFolder();

    /** Rows that are written once, and then read as often as needed. */
    interface Spool extends RowWriter {

        /** Adds one row, whose values are of their columns' kinds already. */
        void add(@Nullable Object[] values);

        /** The rows, once they are {@linkplain #finish finished}. */
        RowContent content();
    }
}
