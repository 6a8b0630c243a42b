package dev.sluice.operations.print;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns under the input's address. */
record TableLayout(boolean titled, boolean headed) implements Layout {
    @Override
    public void print(Resource input, RowReader rows, StepContext context) {
        PrintWriter out = context.out();
        TextTable table = new TextTable(rows.schema().names(), headed);
        RowBatch first = rows.next();
        String title = titled ? TerminalText.visible(input.toString()) + "\n" : "";
        out.write(title + table.more(first == null ? List.of() : cells(first)));
        if (first != null) {
            rows.forEach(batch -> out.write(table.more(cells(batch))));
        }
        if (titled) {
            out.write("\n");
        }
    }

    private static List<List<String>> cells(RowBatch batch) {
        List<List<String>> rows = new ArrayList<>();
        for (int row = 0; row < batch.size(); row++) {
            List<String> cells = new ArrayList<>();
            for (String cell : Cells.of(batch, row)) {
                cells.add(cell == null ? "" : cell);
            }
            rows.add(cells);
        }
        return rows;
    }
}
