package dev.sluice.connections.format.typed;

import dev.sluice.connections.failure.BadRecordException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file has where a record should be. */
public sealed interface Entry {

    /** A record. Each cell is null, a {@code String}, a {@code Boolean}, a {@link Literal}, or a local date, time or timestamp. Those left out at the end are null. */
    record Cells(long number, List<@Nullable Object> cells) implements Entry {
        private static final int BYTES_FOR_CELL = 64;

        public @Nullable Object get(int index) {
            return index < cells.size() ? cells.get(index) : null;
        }

        /** About how many bytes of memory it takes. */
        public long weight() {
            long bytes = (cells.size() + 1L) * BYTES_FOR_CELL;
            for (Object cell : cells) {
                if (cell instanceof String text) {
                    bytes += text.length();
                } else if (cell instanceof Literal literal) {
                    bytes += literal.text().length();
                }
            }
            return bytes;
        }
    }

    /** A record that cannot be used, behind which reading can go on. */
    record Fault(BadRecordException error, List<@Nullable String> fields) implements Entry {}
}
