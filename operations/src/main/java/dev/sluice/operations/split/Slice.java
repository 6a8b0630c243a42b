package dev.sluice.operations.split;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A few records of an input, which keep their places in it for error messages. */
record Slice(Content whole, RowBatch rows) implements RowContent {

    /** Each run of so many records, read as the stream is. Closing the stream closes the reader. */
    static Stream<Resource> allOf(Resource all, int size) {
        RowReader reader = all.openRows();
        Iterator<Resource> slices = new Iterator<>() {
            private @Nullable RowBatch batch = reader.next();
            private int row;

            @Override
            public boolean hasNext() {
                return batch != null;
            }

            @Override
            public Resource next() {
                RowBatch.Builder slice = requireNonNull(batch).derive(reader.schema());
                while (batch != null && slice.size() < size) {
                    slice.add(batch.place(row).number(), batch.row(row));
                    if (++row == batch.size()) {
                        batch = reader.next();
                        row = 0;
                    }
                }
                return all.withContent(new Slice(all.content(), slice.build()));
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(slices, Spliterator.ORDERED), false)
                .onClose(reader::close);
    }

    @Override
    public DataUri uri() {
        return whole.uri();
    }

    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public String parent() {
        return whole.parent();
    }

    @Override
    public String absolutePath() {
        return whole.absolutePath();
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        return new RowReader() {
            private int read;

            @Override
            public Schema schema() {
                return rows.schema();
            }

            @Override
            public @Nullable RowBatch next() {
                int from = read;
                read += Math.min(options.batchSize(), rows.size() - from);
                return from == read ? null : rows.slice(from, read);
            }

            @Override
            public void close() {}
        };
    }
}
