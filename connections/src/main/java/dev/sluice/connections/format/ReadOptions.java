package dev.sluice.connections.format;

import dev.sluice.connections.failure.BadRecordException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How one pass over rows is made.
 *
 * @param batchSize the most rows in a batch; a reader gives fewer when they are large
 * @param fetchSize the most rows that are asked of a server at once
 * @param onMalformed hears of each record that does not parse, when reading can go on behind it. The record is left
 *     out unless the handler throws.
 */
public record ReadOptions(int batchSize, int fetchSize, Consumer<MalformedRecord> onMalformed) {
    public static final ReadOptions DEFAULT = new ReadOptions(1000, 10_000, malformed -> {
        throw malformed.error();
    });

    /** A record with the fields that could be made out. */
    public record MalformedRecord(BadRecordException error, List<@Nullable String> fields) {}

    public ReadOptions inBatchesOf(int rows) {
        return new ReadOptions(rows, fetchSize, onMalformed);
    }

    public ReadOptions fetching(int rows) {
        return new ReadOptions(batchSize, rows, onMalformed);
    }

    public ReadOptions onMalformed(Consumer<MalformedRecord> handler) {
        return new ReadOptions(batchSize, fetchSize, handler);
    }
}
