package dev.sluice.connections.system.jdbc;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Short ways to open a connection and to move rows through it. */
final class Fixtures {
    static final Schema PEOPLE = Schema.of(new Column("id", ColumnType.BIGINT), new Column("name", ColumnType.TEXT));

    private Fixtures() {}

    static JdbcConnection connect(String url, Path base) {
        return connect(url, base, Arguments.none());
    }

    static JdbcConnection connect(String url, Path base, Arguments more) {
        Arguments arguments = more.with(ConnectionSettings.URI, url);
        return new JdbcKind().create(new ConnectionSettings("db", arguments, base, Fixtures.class.getClassLoader()));
    }

    static WriteContext under(String unit) {
        Receipt.Intent unused = new Receipt.Intent() {
            @Override
            public void record(byte[] plan) {
                throw new AssertionError("A database needs no intent.");
            }

            @Override
            public Optional<byte[]> recall() {
                return Optional.empty();
            }
        };
        return new WriteContext(Optional.of(new Receipt("owner", unit, "step", unused)), new Cancellation());
    }

    /** Rows as a file gives them, from line 2: {@code |} between untyped values, and {@code null} for a null. */
    static RowBatch text(String... rows) {
        int width = rows[0].split("\\|", -1).length;
        Schema schema = Schema.of(IntStream.range(0, width)
                .mapToObj(i -> new Column("c" + i, ColumnType.UNTYPED))
                .toList());
        RowBatch.Builder batch = RowBatch.builder(schema, "a.csv", Place.Unit.LINE);
        for (String row : rows) {
            Object[] values = Arrays.stream(row.split("\\|", -1))
                    .map(value -> value.equals("null") ? null : value)
                    .toArray();
            batch.add(batch.size() + 2L, values);
        }
        return batch.build();
    }

    static RowBatch people(int count) {
        return text(IntStream.rangeClosed(1, count)
                .mapToObj(id -> id + "|name " + id)
                .toArray(String[]::new));
    }

    static void insert(TableTransaction transaction, String table, RowBatch rows) {
        try (RowWriter writer = transaction.insert(
                table, transaction.structure(table).orElseThrow().columns())) {
            writer.append(rows);
            writer.finish();
        }
    }

    static void load(TableConnection connection, String table, RowBatch rows) {
        try (TableTransaction transaction = connection.begin(WriteContext.plain())) {
            insert(transaction, table, rows);
            transaction.commit(rows.size());
        }
    }

    static void createTable(TableConnection connection, String table, Schema schema) {
        try (TableTransaction transaction = connection.begin(WriteContext.plain())) {
            transaction.create(table, schema);
            transaction.commit(0);
        }
    }

    static List<String> read(TableConnection connection, String table) {
        return lines(connection.resolve(table).open(ReadOptions.DEFAULT, new Cancellation()));
    }

    static List<String> lines(RowReader reader) {
        List<String> lines = new ArrayList<>();
        try (reader) {
            reader.forEach(batch -> {
                for (int row = 0; row < batch.size(); row++) {
                    lines.add(Arrays.stream(batch.row(row))
                            .map(value -> value == null ? "null" : Values.text(value))
                            .collect(joining("|")));
                }
            });
        }
        return lines;
    }
}
