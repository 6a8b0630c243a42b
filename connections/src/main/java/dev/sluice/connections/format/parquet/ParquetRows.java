package dev.sluice.connections.format.parquet;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, with its own types. Lists, maps and structures are JSON. */
final class ParquetRows implements RowReader {
    private static final long MOST_BYTES_IN_BATCH = 2 << 20;
    private static final int BYTES_FOR_VALUE = 48;

    private final Format.Source source;
    private final ReadOptions options;
    private final Workshop workshop;
    private Schema schema = Schema.of();
    private List<ValueReader> readers = List.of();
    private @Nullable ResultSet rows;
    private long number;

    private ParquetRows(Format.Source source, ReadOptions options, Workshop workshop) {
        this.source = source;
        this.options = options;
        this.workshop = workshop;
    }

    static RowReader open(Format.Source source, ReadOptions options) {
        try {
            ParquetRows reader = new ParquetRows(source, options, new Workshop());
            try {
                reader.start();
                return reader;
            } catch (IOException | RuntimeException failure) {
                reader.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw new UnavailableException(
                    source.name() + " cannot be read, for the temporary folder failed: " + failure.getMessage(),
                    failure);
        }
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(schema, source.name(), Place.Unit.ROW);
        try {
            for (long bytes = 0; rows != null && batch.size() < options.batchSize() && bytes < MOST_BYTES_IN_BATCH; ) {
                if (!rows.next()) {
                    rows = null;
                    DuckDb.requireWholeResult(workshop.database());
                    break;
                }
                number++;
                @Nullable Object[] values = read(rows);
                batch.add(number, values);
                bytes += sizeOf(values) + (long) values.length * BYTES_FOR_VALUE;
            }
        } catch (SQLException failure) {
            throw unreadable(failure);
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        workshop.close();
    }

    private void start() throws IOException {
        try {
            Optional<StoredFile> file = StoredFile.copy(source, workshop);
            if (file.isEmpty()) {
                return;
            }
            List<StoredFile.Field> fields = file.get().fields();
            if (fields.size() > source.limits().columns()) {
                throw source.limits().tooWide(new Place(source.name(), Place.Unit.ROW, 1));
            }
            Notation notation = TextAttributes.notation(source.attributes());
            schema = Schema.of(fields.stream()
                    .map(field -> new Column(field.name(), field.type(), true, notation, ""))
                    .toList());
            readers = fields.stream().map(ParquetRows::readerOf).toList();
            String values = fields.stream().map(this::valueOf).collect(joining(", "));
            workshop.database().setAutoCommit(false);
            // The statement ends with the database.
            rows = workshop.database()
                    .createStatement()
                    .executeQuery("select " + values + " from " + file.get().rows());
        } catch (SQLException failure) {
            throw unreadable(failure);
        }
    }

    /** Text is cut just past the limit, so that one that is refused never fills the heap. */
    private String valueOf(StoredFile.Field field) {
        String name = Workshop.quotedName(field.name());
        long longest = Math.min(source.limits().recordSize(), Integer.MAX_VALUE) + 1;
        return switch (field.type().kind()) {
            case JSON, TEXT ->
                "left(" + (field.isNested() ? "to_json(" + name + ")" : name) + "::varchar, " + longest + ")";
            default -> name;
        };
    }

    /** A file's decimals keep their scale, also where it is the one that a table gives to those with none. */
    private static ValueReader readerOf(StoredFile.Field field) {
        if (field.raw().isPresent()) {
            return field.raw().get().reader();
        }
        ColumnType type = field.type();
        return type.kind() == ColumnType.Kind.DECIMAL ? ValueReader.standard(type) : DuckDbTypes.reader(type);
    }

    private @Nullable Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[readers.size()];
        for (int index = 0; index < values.length; index++) {
            try {
                values[index] = readers.get(index).read(row, index + 1);
            } catch (BadValueException unfit) {
                throw BadRecordException.inColumn(here(), schema.column(index).name(), unfit.getMessage());
            }
        }
        return values;
    }

    private long sizeOf(@Nullable Object[] values) {
        long size = 0;
        for (Object value : values) {
            if (value instanceof String text) {
                size += text.length();
            } else if (value instanceof byte[] bytes) {
                size += bytes.length;
            }
        }
        if (size > source.limits().recordSize()) {
            throw source.limits().tooLarge(here());
        }
        return size;
    }

    private Place here() {
        return new Place(source.name(), Place.Unit.ROW, number);
    }

    private SluiceException unreadable(SQLException failure) {
        return workshop.explain(source.name() + " cannot be read as Parquet", failure);
    }
}
