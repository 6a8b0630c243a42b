package dev.sluice.operations.value;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import java.util.List;
import java.util.stream.IntStream;

/** Shows rows as maps by column name, without copying them. Make one for a reader, not for each row. */
public final class RowValues {
    private final RecordShape shape;
    private final List<Converter> converters;

    /** For rows that are shown as they are: a cell of an untyped column is a text. */
    public RowValues(Schema schema) {
        this(schema, schema);
    }

    /**
     * For rows whose untyped cells are to be numbers and booleans.
     *
     * @param typed what {@link Inference} made of {@code found}
     */
    public RowValues(Schema found, Schema typed) {
        this.shape = new RecordShape(found.names());
        this.converters = IntStream.range(0, found.size())
                .mapToObj(index -> converter(found.column(index), typed.column(index)))
                .toList();
    }

    public MapValue row(RowBatch batch, int row) {
        return shape.view(column -> cell(batch, row, column));
    }

    private Value cell(RowBatch batch, int row, int column) {
        Object cell = batch.get(row, column);
        try {
            return cell == null
                    ? Value.NULL
                    : Value.ofCell(converters.get(column).convert(cell));
        } catch (BadValueException bad) {
            throw batch.refuse(row, column, bad.getMessage());
        }
    }

    private static Converter converter(Column found, Column typed) {
        if (!found.type().equals(ColumnType.UNTYPED) || typed.type().equals(ColumnType.UNTYPED)) {
            return cell -> cell;
        }
        return Converters.between(typed.typed(ColumnType.UNTYPED), typed.type());
    }
}
