package dev.sluice.operations.transfer.mapping;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the columns of one header go in one target. */
public final class Fit {
    static final int NONE = -1;

    private final Schema target;
    /** For each column of the target, the source's column or {@link #NONE}. */
    private final int[] sources;

    private final int[] used;
    private final List<Column> filled;

    Fit(Schema target, int[] sources) {
        this.target = target;
        this.sources = sources;
        this.used = Arrays.stream(sources).filter(source -> source != NONE).toArray();
        this.filled = IntStream.range(0, sources.length)
                .filter(column -> sources[column] != NONE)
                .mapToObj(target::column)
                .toList();
    }

    /** The target's columns that get values, in its own order, so that headers in any order can share a writer. */
    public List<Column> filled() {
        return filled;
    }

    public OptionalInt sourceOf(int targetColumn) {
        return sources[targetColumn] == NONE ? OptionalInt.empty() : OptionalInt.of(sources[targetColumn]);
    }

    /** The values for {@link #filled}. */
    public RowBatch project(RowBatch rows) {
        return rows.project(used);
    }

    /** A value for each of the target's columns: null where the source has none. */
    public RowBatch spread(RowBatch rows) {
        if (used.length == sources.length) {
            return project(rows);
        }
        List<Column> columns = IntStream.range(0, sources.length)
                .mapToObj(column -> sources[column] == NONE
                        ? new Column(target.column(column).name(), ColumnType.UNTYPED)
                        : rows.schema().column(sources[column]))
                .toList();
        RowBatch.Builder spread = rows.derive(Schema.of(columns));
        for (int row = 0; row < rows.size(); row++) {
            @Nullable Object[] values = new Object[sources.length];
            for (int column = 0; column < sources.length; column++) {
                values[column] = sources[column] == NONE ? null : rows.get(row, sources[column]);
            }
            spread.add(rows.place(row).number(), values);
        }
        return spread.build();
    }
}
