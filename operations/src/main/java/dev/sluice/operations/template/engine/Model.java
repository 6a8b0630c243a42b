package dev.sluice.operations.template.engine;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.RowValues;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the documents of one target are made from. It is used by one thread. */
public final class Model {
    private static final String RECORD = "record";
    private static final String RECORDS = "records";

    private final Resource records;
    private final ExactTypes types;
    private final Surroundings around;
    private final RecordVariables columns;
    private final Map<String, Optional<Value>> others = new HashMap<>();
    private @Nullable RowValues values;

    /**
     * All that is the same for each record.
     *
     * @param lists the model variables
     * @param attributes those of the input, template, target and pipeline, each under its prefix
     */
    public record Surroundings(MapValue lists, Variables attributes, RunContext context, boolean strict) {}

    public Model(Resource records, ExactTypes types, Surroundings around) {
        this.records = records;
        this.types = types;
        this.around = around;
        this.columns = new RecordVariables(types.header());
    }

    /** Takes the records of a model, one at a time. */
    @FunctionalInterface
    public interface Visitor {
        void visit(RowBatch rows, int row) throws IOException;
    }

    /** A failure of the visitor is told with the place of its record. */
    public void forEachRecord(Visitor visitor) throws IOException {
        try (RowReader reader = records.openRows()) {
            for (RowBatch rows = reader.next(); rows != null; rows = reader.next()) {
                for (int row = 0; row < rows.size(); row++) {
                    visit(visitor, rows, row);
                }
            }
        }
    }

    public Schema header() {
        return types.header();
    }

    public RecordVariables columns() {
        return columns;
    }

    public Surroundings around() {
        return around;
    }

    public Cancellation cancellation() {
        return around.context().catalog().cancellation();
    }

    /** A record's columns, and the model variables. */
    public MapValue dataOf(RowBatch rows, int row) {
        return withLists(recordAt(rows, row).entries());
    }

    /** The list {@code records}, and the model variables. */
    public MapValue dataOfAll() {
        return withLists(Map.of(RECORDS, types.table(records)));
    }

    Scope namesOfAll() {
        return dataOfAll().over(this::other);
    }

    Scope namesOf(RowBatch rows, int row) {
        MapValue record = recordAt(rows, row);
        Scope rest = name -> {
            OptionalInt respelt = columns.columnOf(name);
            if (name.equals(RECORD)) {
                return record;
            }
            return respelt.isPresent()
                    ? record.get(header().column(respelt.getAsInt()).name())
                    : other(name);
        };
        return around.lists().over(record.over(rest));
    }

    private MapValue recordAt(RowBatch rows, int row) {
        if (values == null) {
            values = new RowValues(header(), types.typed());
        }
        return values.row(rows, row);
    }

    private MapValue withLists(Map<String, ? extends Value> first) {
        Map<String, Value> all = new LinkedHashMap<>(first);
        all.putAll(around.lists().entries());
        return MapValue.of(all);
    }

    private @Nullable Value other(String name) {
        return others.computeIfAbsent(
                        name,
                        any -> Optional.ofNullable(around.context().store().get(name))
                                .or(() -> around.attributes().find(name).map(Value::of)))
                .orElse(null);
    }

    private static void visit(Visitor visitor, RowBatch rows, int row) throws IOException {
        try {
            visitor.visit(rows, row);
        } catch (BadRecordException | ChangedException placed) {
            throw placed;
        } catch (DataException failure) {
            throw new BadRecordException(rows.place(row), failure.getMessage());
        }
    }
}
