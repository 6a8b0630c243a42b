package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.DataUri;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes to tables in memory, which only this transaction sees until it commits. */
final class MemoryTransaction implements TableTransaction {

    private final Tables tables;
    private final Storage storage;
    private final WriteContext context;
    private final OptionalLong committedBefore;
    private final Map<String, Table> changed = Tables.newMap();
    private final List<Done> log = new ArrayList<>();

    /** A change, and what {@link #changed} held for its table before it. */
    private record Done(Tables.Change change, @Nullable Table before) {}

    MemoryTransaction(Tables tables, Storage storage, WriteContext context) {
        this.tables = tables;
        this.storage = storage;
        this.context = context;
        this.committedBefore = context.receipt().map(tables::committed).orElse(OptionalLong.empty());
    }

    @Override
    public OptionalLong committedBefore() {
        return committedBefore;
    }

    @Override
    public Optional<Schema> structure(String table) {
        return find(table).map(Table::schema);
    }

    @Override
    public boolean isEmpty(String table) {
        return find(table).map(found -> found.count() == 0).orElse(true);
    }

    @Override
    public void create(String table, Schema schema) {
        if (find(table).isPresent()) {
            throw new DataException(new DataUri(table, MemoryConnection.NAME) + " exists already.");
        }
        apply(table, present -> present.isEmpty() ? Table.empty(table, schema) : still(present, table, schema));
    }

    @Override
    public void replace(String table, Schema schema) {
        apply(table, present -> Table.empty(table, schema));
    }

    @Override
    public void truncate(String table) {
        apply(table, present -> present.orElseThrow(() -> Table.missing(table)).emptied());
    }

    @Override
    public RowWriter insert(String table, List<Column> columns) {
        Schema schema = structure(table).orElseThrow(() -> Table.missing(table));
        int[] places = columns.stream()
                .map(Column::name)
                .mapToInt(schema.names()::indexOf)
                .toArray();
        return new Insert(table, schema, new RowFitter(schema, places));
    }

    @Override
    public Mark mark() {
        int logSize = log.size();
        return new Mark() {
            @Override
            public void rollBack() {
                undoTo(logSize);
            }

            @Override
            public void release() {
                // A mark holds nothing.
            }
        };
    }

    @Override
    public void commit(long records) {
        if (committedBefore.isEmpty()) {
            tables.commit(log.stream().map(Done::change).toList(), context.receipt(), records);
        }
        close();
    }

    @Override
    public void close() {
        log.clear();
        changed.clear();
    }

    private Optional<Table> find(String table) {
        return Optional.ofNullable(changed.get(table)).or(() -> tables.find(table));
    }

    private void apply(String table, Function<Optional<Table>, Table> effect) {
        Table before = changed.put(table, effect.apply(find(table)));
        log.add(new Done(new Tables.Change(table, effect), before));
    }

    private void undoTo(int logSize) {
        while (log.size() > logSize) {
            Done last = log.remove(log.size() - 1);
            changed.compute(last.change().table(), (name, after) -> last.before());
        }
    }

    /** The table, if it has the structure that this transaction counts on. */
    private static Table still(Optional<Table> present, String table, Schema schema) {
        return present.filter(found -> found.schema().equals(schema))
                .orElseThrow(() -> new UnavailableException(new DataUri(table, MemoryConnection.NAME)
                        + " was changed by another step while this one wrote to it."));
    }

    private final class Insert implements RowWriter {

        private final String table;
        private final Schema schema;
        private final RowFitter fitter;
        private final int[] required;
        private final Storage.Tape tape = storage.newTape();

        Insert(String table, Schema schema, RowFitter fitter) {
            this.table = table;
            this.schema = schema;
            this.fitter = fitter;
            this.required = IntStream.range(0, schema.size())
                    .filter(column -> !schema.column(column).nullable())
                    .toArray();
        }

        @Override
        public void append(RowBatch batch) {
            context.cancellation().check();
            List<@Nullable Object[]> rows = fitter.convert(batch);
            rows.forEach(this::checkRequired);
            rows.forEach(tape::add);
        }

        @Override
        public void finish() {
            tape.finish();
            apply(table, present -> still(present, table, schema).plus(tape));
        }

        @Override
        public void close() {
            tape.close();
        }

        private void checkRequired(@Nullable Object[] row) {
            for (int column : required) {
                if (row[column] == null) {
                    throw new RefusedException(
                            "The column " + schema.column(column).name() + " of "
                                    + new DataUri(table, MemoryConnection.NAME) + " must have a value.",
                            null);
                }
            }
        }
    }
}
