package dev.sluice.operations.split;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.records.Partition;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Puts an input's records aside, and then makes its pieces one at a time, as they are asked for. */
record Splitter(int recordCount, List<String> byColumns, Optional<TemplateString> template) implements StreamStep {
    /** A piece up to this size is held by itself in memory, and is gone when the steps are done with it. */
    private static final int LARGEST_SLICE = 100;

    @Override
    public Stream<Output> process(Resource input, StepContext context) {
        boolean sliced = byColumns.isEmpty() && recordCount <= LARGEST_SLICE;
        Collection<Resource> parts;
        PieceNames names;
        try (RowReader rows = input.openRows();
                Partition<Object> partition = new Partition<>(input, rows.schema(), context.scratch())) {
            int[] keyColumns = keyColumnsIn(input, rows.schema());
            names = new PieceNames(this, input, rows.schema(), keyColumns, context.variables(input));
            long read = 0;
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                for (int row = 0; row < batch.size(); row++, read++) {
                    names.check(batch, row);
                    Object key =
                            byColumns.isEmpty() ? (sliced ? 0L : read / recordCount) : keyOf(batch, row, keyColumns);
                    partition.add(key, batch, row);
                }
                context.progress(input, read);
            }
            parts = partition.finish().values();
        }
        Stream<Resource> pieces = sliced
                ? parts.stream()
                        .findFirst()
                        .map(all -> Slice.allOf(all, recordCount))
                        .orElseGet(Stream::empty)
                : parts.stream();
        AtomicLong number = new AtomicLong();
        return pieces.map(piece -> Output.records(names.give(piece, number.incrementAndGet()), input));
    }

    private int[] keyColumnsIn(Resource input, Schema header) {
        if (header.size() == 0) {
            return new int[0];
        }
        ColumnMatch columns = ColumnMatch.of(header.names());
        return byColumns.stream()
                .mapToInt(name -> columns.indexOf(name)
                        .orElseThrow(
                                () -> new DataException(input.name() + " cannot be split by a column that it lacks. "
                                        + Spelling.unknown("column", name, header.names()))))
                .toArray();
    }

    /** As text, in which a decimal's scale does not count and bytes compare by their content. */
    private static List<Optional<String>> keyOf(RowBatch batch, int row, int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(column -> Optional.ofNullable(batch.get(row, column)))
                .map(cell -> cell.map(
                        value -> Values.text(value instanceof BigDecimal number ? number.stripTrailingZeros() : value)))
                .toList();
    }
}
