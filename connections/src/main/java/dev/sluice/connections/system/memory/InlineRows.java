package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records that are written out in a manifest. They belong to no run, so nothing frees them. */
public final class InlineRows implements MemoryContent {

    private final String name;
    private final Schema schema;
    private final List<@Nullable Object[]> rows;

    private InlineRows(String name, Schema schema, List<@Nullable Object[]> rows) {
        this.name = name;
        this.schema = schema;
        this.rows = rows;
    }

    /** Each row has a value for each column, null or of that column's kind. The arrays are not changed afterwards. */
    public static InlineRows of(String name, Schema schema, List<@Nullable Object[]> rows) {
        if (rows.stream().anyMatch(row -> row.length != schema.size())) {
            throw new IllegalArgumentException("A row of " + name + " does not have " + schema.size() + " values");
        }
        return new InlineRows(name, schema, List.copyOf(rows));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        return new NumberedRows(name, schema, rows.iterator(), options, cancellation);
    }

    @Override
    public long count(Cancellation cancellation) {
        return rows.size();
    }
}
