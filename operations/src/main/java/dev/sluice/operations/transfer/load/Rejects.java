package dev.sluice.operations.transfer.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.transfer.flow.Opener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over a source that leaves its bad rows out, and fails the source when they are too many. */
public final class Rejects implements AutoCloseable {
    private static final int MOST_HELD = 10_000;

    private final Resource source;
    private final int limit;
    private final Optional<Scratch> scratch;
    /** A reader reports what does not parse ahead of its batch, so rows are held until they can be put in order. */
    private final List<Rejected> held = new ArrayList<>();

    private @Nullable Schema schema;
    private Scratch.@Nullable Spool spool;
    private @Nullable BadRecordException first;
    private long count;

    private record Rejected(List<@Nullable String> fields, BadRecordException error) {}

    /** Keeps the rows in {@code scratch}. Without that, it only counts them. */
    public Rejects(Resource source, int limit, Optional<Scratch> scratch) {
        this.source = source;
        this.limit = limit;
        this.scratch = scratch;
    }

    /** The source's rows, less those that do not parse. */
    public RowReader open(Opener opener, ReadOptions options) {
        RowReader rows =
                opener.open(source, options.onMalformed(malformed -> add(malformed.fields(), malformed.error())));
        schema = rows.schema();
        return rows;
    }

    /** Leaves out a row of a batch as it was read. */
    public void add(RowBatch batch, int row, BadRecordException error) {
        List<@Nullable String> fields = new ArrayList<>();
        for (Object value : batch.row(row)) {
            fields.add(value == null ? null : Values.text(value));
        }
        add(fields, error);
    }

    @Override
    public void close() {
        if (spool != null) {
            spool.close();
        }
    }

    /** The rows that were left out, if any were, and if they are kept. */
    public Optional<RejectedRows> finish() {
        spill();
        if (spool == null) {
            return Optional.empty();
        }
        Scratch.Spool finished = spool;
        finished.finish();
        // The rows now belong to the scratch, which frees them.
        spool = null;
        return Optional.of(new RejectedRows(finished.content(), count, requireNonNull(first)));
    }

    private void add(List<@Nullable String> fields, BadRecordException error) {
        if (limit == 0) {
            throw error;
        }
        if (first == null || error.place().number() < first.place().number()) {
            first = error;
        }
        if (++count > limit) {
            throw RejectedRows.tooMany(limit, first, source);
        }
        held.add(new Rejected(fields, error));
        if (held.size() >= MOST_HELD) {
            spill();
        }
    }

    private void spill() {
        Schema columns = schema;
        if (columns == null || held.isEmpty()) {
            return;
        }
        if (scratch.isPresent()) {
            if (spool == null) {
                spool = scratch.get().spool(source.logicalName() + ".rejected", withLineAndError(columns));
            }
            held.sort(Comparator.comparingLong(row -> row.error().place().number()));
            for (Rejected row : held) {
                spool.add(values(row, columns.size()));
            }
        }
        held.clear();
    }

    private static Schema withLineAndError(Schema source) {
        List<Column> columns = new ArrayList<>();
        source.names().forEach(name -> columns.add(new Column(name, ColumnType.UNTYPED)));
        columns.add(new Column("line", ColumnType.BIGINT));
        columns.add(new Column("error", ColumnType.TEXT));
        return Schema.of(columns);
    }

    private static @Nullable Object[] values(Rejected row, int width) {
        List<@Nullable String> fields = row.fields();
        @Nullable Object[] values = new Object[width + 2];
        for (int i = 0; i < Math.min(width, fields.size()); i++) {
            values[i] = fields.get(i);
        }
        String error = row.error().reason();
        if (fields.size() > width) {
            // They have no column, and must not be lost.
            error += fields.subList(width, fields.size()).stream()
                    .map(field -> '"' + Objects.toString(field, "") + '"')
                    .collect(joining(", ", " Beyond the last column: ", "."));
        }
        values[width] = row.error().place().number();
        values[width + 1] = error;
        return values;
    }
}
