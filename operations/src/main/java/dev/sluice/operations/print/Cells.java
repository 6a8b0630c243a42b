package dev.sluice.operations.print;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of rows as text. */
final class Cells {
    private Cells() {}

    /** A null stays null. */
    static List<@Nullable String> of(RowBatch batch, int row) {
        List<@Nullable String> cells = new ArrayList<>();
        for (int column = 0; column < batch.schema().size(); column++) {
            Object value = batch.get(row, column);
            cells.add(value == null ? null : Values.text(value));
        }
        return cells;
    }
}
