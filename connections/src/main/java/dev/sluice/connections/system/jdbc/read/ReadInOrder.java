package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import java.util.List;
import java.util.Optional;

/** A table or a query, whose rows the database gives whole or by ranges of keys. */
interface ReadInOrder extends OrderedContent {
    OrderedReads reads();

    @Override
    default Schema schema(Cancellation cancellation) {
        return reads().schema(cancellation);
    }

    @Override
    default RowReader open(ReadOptions options, Cancellation cancellation) {
        return reads().open(options, cancellation);
    }

    @Override
    default Optional<List<String>> greatestKey(List<String> columns, Cancellation cancellation) {
        return reads().greatestKey(columns, cancellation);
    }

    @Override
    default RowReader openBetween(
            List<String> columns,
            Optional<List<String>> lowest,
            List<String> highest,
            ReadOptions options,
            Cancellation cancellation) {
        return reads().openBetween(columns, lowest, highest, options, cancellation);
    }
}
