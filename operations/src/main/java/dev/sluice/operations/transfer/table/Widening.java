package dev.sluice.operations.transfer.table;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Values;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The type of a column, which grows with each value that does not fit it: longer, then to decimal, then to text. */
final class Widening {
    /** Beyond this a decimal gets no limit, since databases differ in the limits that they take. */
    private static final int MOST_DIGITS = 38;

    private ColumnType type;
    private @Nullable Column source;
    private Converter converter = value -> value;

    Widening(ColumnType type) {
        this.type = type;
    }

    static boolean isPossible(ColumnType type) {
        return type.kind() == Kind.INTEGER
                || type.kind() == Kind.DECIMAL
                || (type.kind() == Kind.TEXT && type.isBounded());
    }

    ColumnType type() {
        return type;
    }

    /** Makes room for a column of the batch. Returns whether the type had to grow. */
    boolean hold(RowBatch batch, int index) {
        Column from = batch.schema().column(index);
        if (!from.equals(source)) {
            source = from;
            converter = Converters.between(from, type);
        }
        ColumnType before = type;
        for (int row = 0; row < batch.size(); row++) {
            Object value = batch.get(row, index);
            if (value != null && !takes(converter, value)) {
                type = wider(from, value);
                converter = Converters.between(from, type);
            }
        }
        return !type.equals(before);
    }

    static boolean takes(Converter converter, Object value) {
        try {
            converter.toText(value);
            return true;
        } catch (BadValueException misfit) {
            return false;
        }
    }

    private ColumnType wider(Column from, Object value) {
        if (type.kind() == Kind.TEXT) {
            String text = Values.text(value);
            return new ColumnType(Kind.TEXT, text.codePointCount(0, text.length()), type.scale(), type.nativeName());
        }
        if (type.kind() == Kind.INTEGER && takes(Converters.between(from, ColumnType.BIGINT), value)) {
            return ColumnType.BIGINT;
        }
        Converter toDecimal = Converters.between(from, ColumnType.DECIMAL);
        if (!takes(toDecimal, value)) {
            return ColumnType.TEXT;
        }
        if (type.kind() == Kind.INTEGER || type.scale() == ColumnType.UNBOUNDED) {
            return ColumnType.DECIMAL;
        }
        BigDecimal number = ((BigDecimal) requireNonNull(toDecimal.convert(value))).stripTrailingZeros();
        int scale = Math.max(0, Math.max(type.scale(), number.scale()));
        int digits = scale + Math.max(type.size() - type.scale(), number.precision() - number.scale());
        return digits <= MOST_DIGITS ? ColumnType.decimal(digits, scale) : ColumnType.DECIMAL;
    }
}
