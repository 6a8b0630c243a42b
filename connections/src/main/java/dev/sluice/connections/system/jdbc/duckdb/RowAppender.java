package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * Fills a table through DuckDB's Appender, with each value converted exactly or not at all. It belongs to the thread
 * that made it.
 */
public final class RowAppender implements AutoCloseable {
    private final DuckDBAppender appender;
    private final List<ColumnType> types;
    private final List<Setter> setters;
    private List<Converter> converters = List.of();
    private @Nullable Schema source;

    private interface Setter {
        void set(DuckDBAppender appender, Object value) throws SQLException;
    }

    /**
     * @param catalog the name of the database, which is {@code memory} for one in memory, or {@code temp}
     * @param types of all the table's columns, each of which was declared as {@link DuckDbTypes#name} says
     */
    public RowAppender(Connection connection, String catalog, TableName table, List<ColumnType> types)
            throws SQLException {
        this.types = types.stream().map(RowAppender::asDeclared).toList();
        this.setters = this.types.stream().map(RowAppender::setter).toList();
        this.appender =
                connection.unwrap(DuckDBConnection.class).createAppender(catalog, table.schema(), table.table());
    }

    /** A value that does not convert is a {@link BadRecordException}. The rows before it stay, and none of its own. */
    public void append(RowBatch batch) throws SQLException {
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            converters = IntStream.range(0, types.size())
                    .mapToObj(i -> converter(batch.schema().column(i), types.get(i)))
                    .toList();
        }
        @Nullable Object[] values = new Object[types.size()];
        for (int row = 0; row < batch.size(); row++) {
            convert(batch, row, values);
            appender.beginRow();
            for (int column = 0; column < values.length; column++) {
                Object value = values[column];
                if (value == null) {
                    appender.appendNull();
                } else {
                    setters.get(column).set(appender, value);
                }
            }
            appender.endRow();
        }
    }

    /** Hands over what is buffered. {@link #close} does so too, but keeps quiet about a failure. */
    public void flush() throws SQLException {
        appender.flush();
    }

    @Override
    public void close() throws SQLException {
        appender.close();
    }

    private void convert(RowBatch batch, int row, @Nullable Object[] values) {
        int column = 0;
        try {
            for (; column < values.length; column++) {
                Object value = batch.get(row, column);
                values[column] = value == null
                        ? null
                        : WholeText.require(converters.get(column).convert(value));
            }
        } catch (BadValueException e) {
            throw batch.refuse(row, column, e.getMessage());
        }
    }

    /** The driver would let a count of nanoseconds overflow. */
    private static Converter converter(Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        if (!target.equals(DuckDbTypes.NANO_TIMESTAMP)) {
            return converter;
        }
        return value -> {
            Object converted = converter.convert(value);
            if (converted instanceof LocalDateTime time && (time.getYear() < 1678 || time.getYear() > 2261)) {
                throw BadValueException.of(value, "is out of range: the years 1678 to 2261 would fit.");
            }
            return converted;
        };
    }

    /** A limit that DuckDB has no type for is kept all the same. */
    private static ColumnType asDeclared(ColumnType type) {
        ColumnType declared = DuckDbTypes.of(DuckDbTypes.name(type));
        return switch (type.kind()) {
            case TIME, TIMESTAMP, TIMESTAMP_TZ -> type.size() < declared.size() ? type : declared;
            case TEXT, BINARY -> type;
            default -> declared;
        };
    }

    private static Setter setter(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, JSON, OTHER -> (to, value) -> to.append((String) value);
            case BOOLEAN -> (to, value) -> to.append((Boolean) value);
            case INTEGER -> integerSetter(type.size());
            case DECIMAL -> (to, value) -> to.append(((BigDecimal) value).setScale(type.scale()));
            case FLOAT ->
                type.size() == Float.SIZE
                        ? (to, value) -> to.append(((Double) value).floatValue())
                        : (to, value) -> to.append((Double) value);
            case DATE -> (to, value) -> to.append((LocalDate) value);
            case TIME -> (to, value) -> to.append((LocalTime) value);
            case TIMESTAMP -> (to, value) -> to.append((LocalDateTime) value);
            case TIMESTAMP_TZ -> (to, value) -> to.append((OffsetDateTime) value);
            case BINARY -> (to, value) -> to.append((byte[]) value);
        };
    }

    private static Setter integerSetter(int bits) {
        return switch (bits) {
            case Byte.SIZE -> (to, value) -> to.append(((Long) value).byteValue());
            case Short.SIZE -> (to, value) -> to.append(((Long) value).shortValue());
            case Integer.SIZE -> (to, value) -> to.append(((Long) value).intValue());
            default -> (to, value) -> to.append((Long) value);
        };
    }
}
