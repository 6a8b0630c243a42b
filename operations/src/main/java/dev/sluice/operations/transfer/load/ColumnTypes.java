package dev.sluice.operations.transfer.load;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.operations.transfer.mapping.Fit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Finds, for each column of a new target, a type that holds what all of its sources bring. */
final class ColumnTypes {
    private final Schema target;
    private final Schema untyped;
    private final Inference inference;
    /** The widest type that a source has stated for each column. */
    private final @Nullable ColumnType[] stated;

    private final BitSet inferred = new BitSet();
    private final BitSet nullable = new BitSet();

    ColumnTypes(Schema target) {
        this.target = target;
        this.untyped = target.withColumns(target.columns().stream()
                .map(column -> column.typed(ColumnType.UNTYPED))
                .toList());
        this.inference = new Inference(untyped);
        this.stated = new ColumnType[target.size()];
    }

    /** Reads the rows only if a column that is used has no type. */
    void study(RowReader rows, Fit fit) {
        BitSet text = new BitSet();
        BitSet typed = new BitSet();
        for (int i = 0; i < target.size(); i++) {
            OptionalInt from = fit.sourceOf(i);
            if (from.isEmpty()) {
                nullable.set(i);
                continue;
            }
            Column source = rows.schema().column(from.getAsInt());
            nullable.set(i, nullable.get(i) || source.nullable());
            if (source.type().kind() == ColumnType.Kind.UNTYPED) {
                text.set(i);
            } else {
                typed.set(i);
                stated[i] = widest(stated[i], source.type());
            }
        }
        inferred.or(text);
        if (!text.isEmpty()) {
            rows.forEach(batch -> inference.add(typed.isEmpty() ? fit.spread(batch) : only(text, fit.spread(batch))));
        }
    }

    List<Column> result() {
        Schema found = inference.result();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < target.size(); i++) {
            Column column = found.column(i);
            ColumnType type = inferred.get(i)
                    ? widest(stated[i], column.type())
                    : Objects.requireNonNullElse(stated[i], ColumnType.TEXT);
            columns.add(new Column(column.name(), type, nullable.get(i), column.notation(), column.comment()));
        }
        return columns;
    }

    /** The rows with null in all other columns. */
    private RowBatch only(BitSet kept, RowBatch rows) {
        RowBatch.Builder masked = rows.derive(untyped);
        for (int row = 0; row < rows.size(); row++) {
            @Nullable Object[] values = new Object[target.size()];
            for (int column = kept.nextSetBit(0); column >= 0; column = kept.nextSetBit(column + 1)) {
                values[column] = rows.get(row, column);
            }
            masked.add(rows.place(row).number(), values);
        }
        return masked.build();
    }

    private static ColumnType widest(@Nullable ColumnType one, ColumnType other) {
        if (one == null || one.equals(other)) {
            return other;
        }
        if (one.kind() == other.kind()
                && one.kind() != ColumnType.Kind.DECIMAL
                && one.nativeName().isEmpty()) {
            return one.size() >= other.size() ? one : other;
        }
        return isExactNumber(one) && isExactNumber(other) ? ColumnType.DECIMAL : ColumnType.TEXT;
    }

    private static boolean isExactNumber(ColumnType type) {
        return type.kind() == ColumnType.Kind.INTEGER || type.kind() == ColumnType.Kind.DECIMAL;
    }
}
