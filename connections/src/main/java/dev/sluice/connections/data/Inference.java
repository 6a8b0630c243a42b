package dev.sluice.connections.data;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses a type for each untyped column from all of its values, never from a sample. The batches may be of several
 * resources, each with its own notation or types: a column then gets a type that holds them all, or text.
 */
public final class Inference {
    private final Schema schema;
    private final List<Candidates> candidates;
    private final boolean[] nullable;

    public Inference(Schema schema) {
        this.schema = schema;
        this.candidates = schema.columns().stream()
                .map(column -> new Candidates(column.type()))
                .toList();
        this.nullable = new boolean[schema.size()];
    }

    /** Looks at more rows, which have the columns of the schema in its order. */
    public void add(RowBatch batch) {
        for (int index = 0; index < nullable.length; index++) {
            candidates.get(index).add(batch, index);
            nullable[index] |= batch.schema().column(index).nullable();
        }
    }

    /** Takes over what another has seen. {@code sourceOf} gives its column for each of these, where it has one. */
    public void add(Inference other, IntFunction<OptionalInt> sourceOf) {
        for (int index = 0; index < nullable.length; index++) {
            OptionalInt theirs = sourceOf.apply(index);
            if (theirs.isPresent()) {
                candidates.get(index).add(other.candidates.get(theirs.getAsInt()));
            }
            nullable[index] |= theirs.isEmpty() || other.nullable[theirs.getAsInt()];
        }
    }

    /** The schema with no untyped column left. */
    public Schema result() {
        return schema.withColumns(
                IntStream.range(0, schema.size()).mapToObj(this::inferred).toList());
    }

    private Column inferred(int index) {
        Column column = schema.column(index);
        return new Column(
                column.name(),
                candidates.get(index).choose(),
                column.nullable() || nullable[index],
                column.notation(),
                column.comment());
    }
}
