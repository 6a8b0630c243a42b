package dev.sluice.connections.data;

/** Chooses a type for each untyped column from all of its values, never from a sample. */
public final class Inference {

    public Inference(Schema schema) {}

    /** Looks at more rows, which have the columns of the schema in its order. */
    public void add(RowBatch batch) {
        throw new UnsupportedOperationException();
    }

    /** The schema with no untyped column left. */
    public Schema result() {
        throw new UnsupportedOperationException();
    }
}
