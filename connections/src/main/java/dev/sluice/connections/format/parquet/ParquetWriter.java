package dev.sluice.connections.format.parquet;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.typed.TypedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Optional<EarlierRows> earlier;

    private interface Opening {
        RowWriter in(Workshop workshop) throws IOException, SQLException;
    }

    private ParquetWriter(OutputStream out, Schema schema, Workshop workshop, Optional<EarlierRows> earlier)
            throws SQLException {
        super(schema);
        this.out = out;
        this.workshop = workshop;
        this.earlier = earlier;
        this.names = namesOf(schema);
        this.columns = earlier.map(EarlierRows::columns)
                .orElseGet(() -> schema.columns().stream()
                        .map(column -> new StagedColumn(column.type()))
                        .toList());
        this.row = new String[schema.size()];
        execute("create table staged (" + eachColumn(index -> "c" + index + " varchar") + ")");
        this.appender = workshop.database().createAppender("staged");
    }

    static RowWriter open(OutputStream out, Schema schema) {
        return open(workshop -> new ParquetWriter(out, schema, workshop, Optional.empty()));
    }

    /** Writes a file again, with its own types, and more rows behind those that it has. */
    static RowWriter extending(Format.Source existing, OutputStream out) {
        return open(workshop -> {
            StoredFile file = StoredFile.copy(existing, workshop)
                    .orElseThrow(() -> Format.cannotAdd(existing, "it has no columns"));
            EarlierRows earlier = EarlierRows.of(existing, file);
            List<Column> columns = IntStream.range(0, file.fields().size())
                    .mapToObj(index -> new Column(
                            file.fields().get(index).name(),
                            earlier.columns().get(index).type()))
                    .toList();
            return new ParquetWriter(out, Schema.of(columns), workshop, Optional.of(earlier));
        });
    }

    private static RowWriter open(Opening opening) {
        Workshop workshop;
        try {
            workshop = new Workshop();
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
        try {
            return opening.in(workshop);
        } catch (IOException failure) {
            workshop.close();
            throw TextOutput.unwritable(failure);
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
            String query = earlier.map(rows -> rows.followedBy("staged")).orElse("select " + values + " from staged");
            String options = earlier.map(EarlierRows::options).orElse("");
            execute("copy (" + query + ") to " + Workshop.quoted(workshop.product()) + " (format parquet" + options
                    + ")");
            Map<Integer, Footer.Label> labels = new HashMap<>();
            IntStream.range(0, columns.size())
                    .forEach(index -> columns.get(index).label().ifPresent(label -> labels.put(index + 1, label)));
            Footer.relabel(workshop.product(), labels);
            Files.copy(workshop.product(), out);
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
