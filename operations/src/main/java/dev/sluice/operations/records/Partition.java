package dev.sluice.operations.records;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the records of one input apart, by any key. They wait in the scratch, so that neither memory nor the number of
 * open files grows with them. Each part keeps its records' order, and their places in the input for error messages.
 *
 * @param <K> what tells one part from another
 */
public final class Partition<K> implements AutoCloseable {
    private final Resource input;
    private final Schema header;
    private final Schema numbered;
    private final Scratch scratch;
    private final Map<K, Scratch.Spool> spools = new LinkedHashMap<>();
    private @Nullable Place start;

    public Partition(Resource input, Schema header, Scratch scratch) {
        this.input = input;
        this.header = header;
        this.scratch = scratch;
        List<Column> columns = new ArrayList<>(header.columns());
        columns.add(new Column("number", ColumnType.BIGINT));
        this.numbered = Schema.of(columns);
    }

    /** Adds one row of a batch that has the header's columns. */
    public void add(K key, RowBatch rows, int row) {
        Place place = rows.place(row);
        if (start == null) {
            start = place;
        }
        @Nullable Object[] values = Arrays.copyOf(rows.row(row), numbered.size());
        values[header.size()] = place.number();
        spools.computeIfAbsent(key, any -> scratch.spool(input.name(), numbered))
                .add(values);
    }

    /** The parts, in the order in which their keys first came. Each goes by the input's names, and is never empty. */
    public Map<K, Resource> finish() {
        return finish(Optional.empty());
    }

    /** As {@link #finish()}, for parts that take their types from all of the input. They must be freed together. */
    public Map<K, Resource> finishAsOneInput() {
        WholeInput whole = new WholeInput(header);
        Map<K, Resource> parts = finish(Optional.of(whole));
        parts.values().forEach(whole::add);
        return parts;
    }

    private Map<K, Resource> finish(Optional<WholeInput> whole) {
        Map<K, Resource> parts = new LinkedHashMap<>();
        Resource named = input.withName(input.name())
                .withLogicalName(input.logicalName())
                .withDefinition(DataDef.NONE);
        spools.forEach((key, spool) -> {
            spool.finish();
            Part part = new Part(input.content(), header, requireNonNull(start), spool.content(), whole);
            parts.put(key, named.withContent(part));
        });
        spools.clear();
        return parts;
    }

    /** Frees what was not finished. */
    @Override
    public void close() {
        spools.values().forEach(Scratch.Spool::close);
    }
}
