package dev.sluice.operations.aggregate;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.analysis.Parts;
import dev.sluice.operations.analysis.Profile;
import dev.sluice.operations.spi.RunContext;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out the aggregations of one table: a pass for its types, unless they are known, and one for its values. */
final class Aggregator {
    /** What all the columns whose values are remembered may take of the heap together. */
    private static final long HEAP_BYTES = 16L << 20;

    private final List<Resource> parts;
    private final List<Aggregation> aggregations;
    private final RunContext context;
    private final Profile profile;
    private final ColumnTypes types;

    /** A result, with a type that holds it. */
    record Result(Column column, @Nullable Object value) {}

    /** A column as one type. Ops that agree on both share their work. */
    private record View(int field, ColumnType type) {}

    Aggregator(List<Resource> parts, List<Aggregation> aggregations, RunContext context) {
        this.parts = parts;
        this.aggregations = aggregations;
        this.context = context;
        List<ColumnMatch> named = aggregations.stream()
                .flatMap(each -> each.column().stream())
                .map(name -> ColumnMatch.of(List.of(name)))
                .toList();
        this.profile = Profile.of(
                parts,
                name -> named.stream().anyMatch(match -> match.indexOf(name).isPresent()));
        this.types = new ColumnTypes(parts, profile);
    }

    List<Result> results() {
        Map<View, List<Aggregation>> byView = aggregations.stream()
                .collect(Collectors.groupingBy(this::viewOf, LinkedHashMap::new, Collectors.toList()));
        long remembering =
                aggregations.stream().filter(each -> each.op().needsAllValues()).count();
        Map<View, ColumnTally> tallies = new LinkedHashMap<>();
        byView.forEach((view, sharing) -> tallies.put(
                view,
                new ColumnTally(
                        view.type(),
                        sharing.stream().map(Aggregation::op).collect(Collectors.toSet()),
                        new ValueCounts(view.type(), HEAP_BYTES / Math.max(1, remembering), context))));
        if (tallies.keySet().stream().anyMatch(view -> view.field() >= 0)) {
            Parts.forEach(parts, rows -> tally(rows, tallies));
        }
        return aggregations.stream()
                .map(each -> resultOf(each, requireNonNull(tallies.get(viewOf(each)))))
                .toList();
    }

    /** An empty file has no columns, so any name is as good as another. */
    private View viewOf(Aggregation aggregation) {
        View none = new View(-1, ColumnType.BIGINT);
        if (aggregation.column().isEmpty() || profile.fields().isEmpty()) {
            return none;
        }
        String name = aggregation.column().get();
        int field = ColumnMatch.of(profile.names())
                .indexOf(name)
                .orElseThrow(() -> new DataException("There is no column for " + aggregation + ". "
                        + Spelling.unknown("column", name, profile.names())));
        return aggregation.op() == Op.COUNT ? none : new View(field, types.of(field, aggregation));
    }

    private void tally(RowReader rows, Map<View, ColumnTally> tallies) {
        List<Integer> places =
                Arrays.stream(profile.placesOf(rows.schema())).boxed().toList();
        List<Consumer<RowBatch>> feeds = new ArrayList<>();
        tallies.forEach((view, tally) -> {
            int column = places.indexOf(view.field());
            if (column >= 0) {
                Converter converter = ColumnTypes.converter(rows.schema().column(column), view.type());
                feeds.add(batch -> feed(batch, column, converter, tally));
            }
        });
        rows.forEach(batch -> feeds.forEach(feed -> feed.accept(batch)));
    }

    private static void feed(RowBatch batch, int column, Converter converter, ColumnTally tally) {
        for (int row = 0; row < batch.size(); row++) {
            Object cell = batch.get(row, column);
            try {
                Object value = cell == null ? null : converter.convert(cell);
                if (value != null) {
                    tally.add(value);
                }
            } catch (BadValueException bad) {
                throw batch.refuse(row, column, bad.getMessage());
            }
        }
    }

    private Result resultOf(Aggregation aggregation, ColumnTally tally) {
        Object value = tally.result(aggregation.op(), profile.rows());
        ColumnType type = aggregation.op().resultType(viewOf(aggregation).type());
        boolean outgrown = value instanceof BigDecimal && type.kind() == ColumnType.Kind.INTEGER;
        return new Result(
                new Column(aggregation.name(), outgrown ? ColumnType.DECIMAL : type),
                value instanceof Double real && !Double.isFinite(real) ? null : value);
    }
}
