package dev.sluice.operations.value;

import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource's rows as a list of maps. Each pass opens the resource again, so its rows must stay as they are for as
 * long as the table is in use. At most one page of them is kept in memory.
 */
public final class TableValue implements Sequence {
    private static final int PAGE_ROWS = 1000;

    private final Resource resource;
    private final Schema schema;
    private final long size;
    private volatile SoftReference<@Nullable Page> lastPage = new SoftReference<>(null);

    private record Page(long number, ListValue rows) {}

    /** @param schema the resource's columns, of which the untyped ones may have been given a type */
    public TableValue(Resource resource, Schema schema, long size) {
        this.resource = resource;
        this.schema = schema;
        this.size = size;
    }

    /** Reads the resource once, to count its rows and to choose a type for each untyped column. */
    public static TableValue inferred(Resource resource) {
        try (RowReader rows = resource.openRows()) {
            Inference inference = new Inference(rows.schema());
            long size = rows.forEach(inference::add);
            return new TableValue(resource, inference.result(), size);
        }
    }

    public Resource resource() {
        return resource;
    }

    public Schema schema() {
        return schema;
    }

    public List<String> columns() {
        return schema.names();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public Pass open() {
        // A small table is often looked through for each row of a large one.
        return size <= PAGE_ROWS ? page(0).open() : new Rows(resource.openRows());
    }

    @Override
    public @Nullable Value get(long index) {
        return index >= 0 && index < size ? page(index / PAGE_ROWS).get(index % PAGE_ROWS) : null;
    }

    @Override
    public boolean isTruthy() {
        return size > 0;
    }

    @Override
    public String description() {
        return "a table";
    }

    @Override
    public String toString() {
        return resource.toString();
    }

    private ListValue page(long number) {
        Page page = lastPage.get();
        if (page == null || page.number() != number) {
            page = new Page(number, read(number * PAGE_ROWS));
            lastPage = new SoftReference<>(page);
        }
        return page.rows();
    }

    private ListValue read(long from) {
        List<Value> rows = new ArrayList<>();
        try (Pass pass = new Rows(resource.openRows())) {
            for (long index = 0; index < from + PAGE_ROWS; index++) {
                Value row = pass.next();
                if (row == null) {
                    break;
                } else if (index >= from) {
                    rows.add(row);
                }
            }
        }
        return new ListValue(rows);
    }

    private final class Rows implements Pass {
        private final RowReader reader;
        private final RowValues values;
        private @Nullable RowBatch batch;
        private int row;
        private boolean ended;

        Rows(RowReader reader) {
            this.reader = reader;
            if (!reader.schema().names().equals(columns())) {
                reader.close();
                throw new DataException("The columns of " + resource.name()
                        + " changed while it was in use. Leave it as it is until the pipeline has read it.");
            }
            this.values = new RowValues(reader.schema(), schema);
        }

        @Override
        public @Nullable Value next() {
            if (!ended && (batch == null || row == batch.size())) {
                batch = reader.next();
                row = 0;
                ended = batch == null;
            }
            return batch == null ? null : values.row(batch, row++);
        }

        @Override
        public void close() {
            reader.close();
        }
    }
}
