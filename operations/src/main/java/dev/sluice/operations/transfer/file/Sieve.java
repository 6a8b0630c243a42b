package dev.sluice.operations.transfer.file;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.mapping.Fit;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Takes the rows that would not convert out of a batch, since a file cannot take back what it was given. */
final class Sieve implements UnaryOperator<RowBatch> {
    private final Map<Integer, Converter> converters = new TreeMap<>();
    private final Rejects rejects;

    Sieve(Schema source, Fit fit, Schema target, Rejects rejects) {
        this.rejects = rejects;
        for (int i = 0; i < target.size(); i++) {
            ColumnType type = target.column(i).type();
            if (type.kind() != ColumnType.Kind.UNTYPED) {
                fit.sourceOf(i).ifPresent(from -> converters.put(from, Converters.between(source.column(from), type)));
            }
        }
    }

    @Override
    public RowBatch apply(RowBatch rows) {
        if (converters.isEmpty()) {
            return rows;
        }
        RowBatch.Builder good = rows.derive(rows.schema());
        for (int row = 0; row < rows.size(); row++) {
            if (converts(rows, row)) {
                good.add(rows.place(row).number(), rows.row(row));
            }
        }
        return good.build();
    }

    private boolean converts(RowBatch rows, int row) {
        for (Map.Entry<Integer, Converter> column : converters.entrySet()) {
            Object value = rows.get(row, column.getKey());
            try {
                if (value != null) {
                    column.getValue().convert(value);
                }
            } catch (BadValueException bad) {
                rejects.add(rows, row, rows.refuse(row, column.getKey(), bad.getMessage()));
                return false;
            }
        }
        return true;
    }
}
