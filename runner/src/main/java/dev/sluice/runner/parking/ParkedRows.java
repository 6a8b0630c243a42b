package dev.sluice.runner.parking;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that Sluice wrote to a file or a table, read back as the rows that they were.
 *
 * @param extraColumns how many columns at the end were added in parking, and are left out
 */
record ParkedRows(Resource copy, String name, int extraColumns) implements RowContent {

    static Resource asWritten(Resource copy) {
        return of(copy, copy.name(), 0);
    }

    /** A row that is null throughout is a row here, since Sluice wrote it. */
    static Resource of(Resource copy, String name, int extraColumns) {
        Arguments attributes = copy.definition().attributes().with(TextAttributes.IGNORE_EMPTY_LINE, false);
        Resource file = copy.withDefinition(copy.definition().withAttributes(attributes));
        return copy.withDefinition(DataDef.NONE).withContent(new ParkedRows(file, name, extraColumns));
    }

    @Override
    public DataUri uri() {
        return copy.uri();
    }

    @Override
    public String parent() {
        return copy.content().parent();
    }

    @Override
    public String absolutePath() {
        return copy.content().absolutePath();
    }

    @Override
    public boolean exists() {
        return copy.exists();
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        RowReader all = copy.openRows(options);
        int[] kept = IntStream.range(0, Math.max(0, all.schema().size() - extrasIn(all.schema())))
                .toArray();
        return new RowReader() {
            @Override
            public Schema schema() {
                return all.schema().project(kept);
            }

            @Override
            public @Nullable RowBatch next() {
                RowBatch batch = all.next();
                return batch == null ? null : batch.project(kept);
            }

            @Override
            public void close() {
                all.close();
            }
        };
    }

    /** Someone who mends the rows may well delete the added columns too. */
    private int extrasIn(Schema schema) {
        List<String> names = schema.names();
        boolean stillThere = names.size() > extraColumns
                && names.get(names.size() - 1).toLowerCase(Locale.ROOT).startsWith("error");
        return stillThere ? extraColumns : 0;
    }
}
