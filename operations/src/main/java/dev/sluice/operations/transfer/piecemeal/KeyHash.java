package dev.sluice.operations.transfer.piecemeal;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number that is the same for all the keys that a table may take for one: {@code 01} and {@code 1}, {@code 1.50} and
 * {@code 1.5}, one instant at two offsets, or texts that differ in case, accents or padding.
 */
final class KeyHash {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");

    private final Map<Integer, Converter> converters = new LinkedHashMap<>();

    /** {@code key} has the table's type for each of the key's indexes in the header. */
    KeyHash(Schema header, Map<Integer, ColumnType> key) {
        key.forEach((index, type) -> converters.put(index, Converters.between(header.column(index), type)));
    }

    int of(RowBatch rows, int row) {
        int hash = 0;
        for (Map.Entry<Integer, Converter> column : converters.entrySet()) {
            Object value = rows.get(row, column.getKey());
            try {
                hash = 31 * hash + (value == null ? 0 : hashOf(column.getValue().convert(value)));
            } catch (BadValueException refusedLater) {
                return 0;
            }
        }
        // Keys in steps of ten must not all come to one worker.
        return (hash * 0x9E3779B9) >>> 16;
    }

    private static int hashOf(@Nullable Object value) {
        if (value instanceof String text) {
            String plain = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                    .replaceAll("");
            return plain.stripTrailing().toUpperCase(Locale.ROOT).hashCode();
        } else if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros().hashCode();
        } else if (value instanceof Double real) {
            return real == 0 ? 0 : real.hashCode();
        } else if (value instanceof OffsetDateTime timestamp) {
            return timestamp.toInstant().hashCode();
        }
        return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(value);
    }
}
