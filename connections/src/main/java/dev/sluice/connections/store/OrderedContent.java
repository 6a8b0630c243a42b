package dev.sluice.connections.store;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import java.util.List;
import java.util.Optional;

/**
 * Rows that their system can give in the order of some columns, which is what a cursor needs. A key is the values of
 * those columns in the notation of {@link Values#text}, and keys compare column by column, as the system compares.
 */
public interface OrderedContent extends RowContent {

    /** Empty when there are no rows. A null in one of the columns is a {@link DataException}. */
    Optional<List<String>> greatestKey(List<String> columns, Cancellation cancellation);

    /**
     * The rows whose key is from {@code lowest} to {@code highest}, both included, in the order of their keys. A bound
     * may have values for only the first columns.
     */
    RowReader openBetween(
            List<String> columns,
            Optional<List<String>> lowest,
            List<String> highest,
            ReadOptions options,
            Cancellation cancellation);
}
