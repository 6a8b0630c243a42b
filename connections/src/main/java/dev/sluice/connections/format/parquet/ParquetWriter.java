package dev.sluice.connections.format.parquet;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.typed.TypedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/** Gathers rows in DuckDB, which spills them to disk, and has it write the file at the end. */
final class ParquetWriter extends TypedWriter {
    private final OutputStream out;
    private final Workshop workshop;
    private final List<String> names;
    private final List<StagedColumn> columns;
    private final @Nullable String[] row;
    private final DuckDBAppender appender;

    private ParquetWriter(OutputStream out, Schema schema, Workshop workshop) throws SQLException {
        super(schema, (given, inFile) -> StagedColumn.fitting(inFile));
        this.out = out;
        this.workshop = workshop;
        this.names = namesOf(schema);
        this.columns = schema.columns().stream()
                .map(column -> new StagedColumn(column.type()))
                .toList();
        this.row = new String[schema.size()];
        execute("create table staged (" + eachColumn(index -> "c" + index + " varchar") + ")");
        this.appender = workshop.database().createAppender("staged");
    }

    static RowWriter open(OutputStream out, Schema schema) {
        Workshop workshop;
        try {
            workshop = new Workshop();
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
        try {
            return new ParquetWriter(out, schema, workshop);
        } catch (SQLException failure) {
            workshop.close();
            throw unwritable(workshop, failure);
        } catch (RuntimeException failure) {
            workshop.close();
            throw failure;
        }
    }

    @Override
    protected void startRow(Place place) {
        Arrays.fill(row, null);
    }

    @Override
    protected void write(int column, @Nullable Object value) {
        if (value != null) {
            row[column] = columns.get(column).stage(value);
        }
    }

    @Override
    protected void endRow() {
        try {
            appender.beginRow();
            for (String text : row) {
                appender.append(text);
            }
            appender.endRow();
        } catch (SQLException failure) {
            throw unwritable(workshop, failure);
        }
    }

    @Override
    public void finish() {
        try {
            appender.flush();
            String values = eachColumn(
                    index -> columns.get(index).typed("c" + index) + " as " + Workshop.quotedName(names.get(index)));
            execute("copy (select " + values + " from staged) to " + workshop.quotedFile() + " (format parquet)");
            Files.copy(workshop.file(), out);
        } catch (SQLException failure) {
            throw unwritable(workshop, failure);
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
    }

    @Override
    public void close() {
        try (workshop) {
            appender.close();
        } catch (SQLException ignored) {
            // Its rows have been written, or are not wanted.
        }
    }

    /** DuckDB would rename one of two names that differ only in case, and say nothing. */
    private static List<String> namesOf(Schema schema) {
        List<String> names = HeaderNames.of(schema.names());
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (!taken.add(name)) {
                throw new DataException("Two columns are named " + Values.quoted(name)
                        + " but for their case, which most readers of Parquet ignore. Rename one.");
            }
        }
        return names;
    }

    private String eachColumn(IntFunction<String> sql) {
        return IntStream.range(0, names.size()).mapToObj(sql).collect(joining(", "));
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = workshop.database().createStatement()) {
            statement.execute(sql);
        }
    }

    private static SluiceException unwritable(Workshop workshop, SQLException failure) {
        return workshop.explain("The rows cannot be written as Parquet", failure);
    }
}
