package dev.sluice.operations.enrich;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.InlineRows;
import dev.sluice.operations.records.Partition;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.RowValues;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out every value at once, so that one that fails is this step's failure and not that of a later reader. */
record Enricher(List<AddedColumn> added) implements StreamStep {

    @Override
    public Stream<Output> process(Resource input, StepContext context) {
        Optional<Schema> typed =
                added.stream().anyMatch(column -> column.source().readsRecord())
                        ? Optional.of(TableValue.inferred(input).schema())
                        : Optional.empty();
        try (RowReader rows = input.openRows()) {
            Schema own = rows.schema();
            if (own.size() == 0) {
                return Stream.of(Output.input(input));
            }
            Schema header = own.withColumns(
                    Stream.concat(own.columns().stream(), added.stream().map(AddedColumn::column))
                            .toList());
            requireNewNames(input, own);
            Filler filler = new Filler(input, header, new RowValues(own, typed.orElse(own)), context.store());
            try (Partition<Boolean> whole = new Partition<>(input, header, context.scratch())) {
                rows.forEach(batch -> {
                    RowBatch filled = filler.fill(batch);
                    IntStream.range(0, filled.size()).forEach(row -> whole.add(true, filled, row));
                });
                Resource enriched = whole.finish().values().stream().findFirst().orElseGet(() -> empty(input, header));
                return Stream.of(Output.enriched(enriched, input));
            }
        }
    }

    private void requireNewNames(Resource input, Schema own) {
        for (AddedColumn each : added) {
            if (own.names().stream().anyMatch(each.column().name()::equalsIgnoreCase)) {
                throw new DataException(input.name() + " has a column \""
                        + each.column().name() + "\" already. Give the added one another name.");
            }
        }
    }

    private static Resource empty(Resource input, Schema header) {
        return input.withDefinition(DataDef.NONE)
                .withLogicalName(input.logicalName())
                .withContent(InlineRows.of(input.name(), header, List.of()));
    }

    /** Fills the added columns of one input. */
    private final class Filler {
        private final Schema header;
        private final RowValues records;
        private final Scope store;
        private final List<AddedColumn.Values> sources;
        private final List<Converter> converters;

        Filler(Resource input, Schema header, RowValues records, Scope store) {
            this.header = header;
            this.records = records;
            this.store = store;
            this.sources = added.stream().map(each -> each.source().open(input)).toList();
            this.converters = added.stream()
                    .map(each -> Converters.between(
                            each.column().typed(ColumnType.UNTYPED),
                            each.column().type()))
                    .toList();
        }

        RowBatch fill(RowBatch batch) {
            RowBatch.Builder filled = batch.derive(header);
            int own = batch.schema().size();
            for (int row = 0; row < batch.size(); row++) {
                @Nullable Object[] cells = Arrays.copyOf(batch.row(row), header.size());
                Map<String, Value> earlier = new HashMap<>();
                Scope record =
                        ((Scope) earlier::get).over(records.row(batch, row)).over(store);
                for (int column = 0; column < added.size(); column++) {
                    Value value = valueOf(column, record, batch, row);
                    cells[own + column] = cellOf(column, value, batch, row);
                    earlier.put(nameOf(column), value);
                }
                filled.add(batch.place(row).number(), cells);
            }
            return filled.build();
        }

        private Value valueOf(int column, Scope record, RowBatch batch, int row) {
            try {
                return sources.get(column).next(record);
            } catch (DataException failure) {
                throw new BadRecordException(batch.place(row), failure.getMessage());
            }
        }

        private @Nullable Object cellOf(int column, Value value, RowBatch batch, int row) {
            if (value.equals(Value.NULL)) {
                return null;
            }
            try {
                return converters
                        .get(column)
                        .convert(
                                value instanceof MapValue || value instanceof Sequence ? value.toJson() : value.text());
            } catch (BadValueException unfit) {
                throw BadRecordException.inColumn(batch.place(row), nameOf(column), unfit.getMessage());
            }
        }

        private String nameOf(int column) {
            return added.get(column).column().name();
        }
    }
}
