package dev.sluice.connections.format.typed;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts each row to the types of a file's columns, for a format to write. */
public abstract class TypedWriter implements RowWriter {
    private final Schema target;
    private final BinaryOperator<ColumnType> typing;
    private @Nullable Schema source;
    private List<Converter> converters = List.of();

    protected TypedWriter(Schema target) {
        this(target, (source, type) -> type);
    }

    /** {@code typing} chooses what a column is written as, from its type in a batch and its type in the file. */
    protected TypedWriter(Schema target, BinaryOperator<ColumnType> typing) {
        this.target = target;
        this.typing = typing;
    }

    /**
     * The typing for rows that are added to a file that declares no types. A value that has one keeps it, and whole
     * numbers so far forbid no fraction.
     */
    public static ColumnType typeToAdd(ColumnType given, ColumnType inFile) {
        if (given.kind() != ColumnType.Kind.UNTYPED) {
            return given;
        }
        return inFile.kind() == ColumnType.Kind.INTEGER ? ColumnType.DECIMAL : inFile;
    }

    protected abstract void startRow(Place place);

    /** JSON comes as a {@link Literal.Nested}. A {@link BadValueException} gets the row and the column added. */
    protected abstract void write(int column, @Nullable Object value);

    protected abstract void endRow();

    @Override
    public final void append(RowBatch batch) {
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            converters = IntStream.range(0, target.size())
                    .mapToObj(index -> converter(
                            batch.schema().column(index), target.column(index).type()))
                    .toList();
        }
        for (int row = 0; row < batch.size(); row++) {
            startRow(batch.place(row));
            for (int column = 0; column < converters.size(); column++) {
                Object value = batch.get(row, column);
                try {
                    write(column, value == null ? null : converters.get(column).convert(value));
                } catch (BadValueException refused) {
                    throw batch.refuse(row, column, refused.getMessage());
                }
            }
            endRow();
        }
    }

    @Override
    public void close() {
        // The stream is the caller's, and what is left in a buffer is not to be written.
    }

    private Converter converter(Column from, ColumnType inFile) {
        ColumnType type = typing.apply(from.type(), inFile);
        Converter converter = from.type().equals(type) ? value -> value : Converters.between(from, type);
        if (type.kind() != ColumnType.Kind.JSON) {
            return converter;
        }
        return value -> converter.convert(value) instanceof String json ? new Literal.Nested(json) : null;
    }
}
