package dev.sluice.connections.format.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** The one sheet of a new workbook. */
final class NewSheet implements Cells {
    private static final int FLUSH_AT = 1 << 20;
    private static final int BYTES_FOR_CELL = 64;

    private final Workbook workbook;
    private final Worksheet sheet;
    private int lastFilled = -1;
    private long buffered;

    NewSheet(OutputStream out, String name) {
        this.workbook = new Workbook(out, "Sluice", "1.0");
        this.sheet = workbook.newWorksheet(name);
    }

    void width(int column, int characters) {
        sheet.width(column, Math.min(characters, Worksheet.MAX_COL_WIDTH));
    }

    void bold(int row, int column) {
        sheet.style(row, column).bold().set();
    }

    @Override
    public void truth(int row, int column, boolean value) {
        sheet.value(row, column, value);
        filled(row, column, null);
    }

    @Override
    public void number(int row, int column, Number value, @Nullable String format) {
        sheet.value(row, column, value);
        filled(row, column, format);
    }

    /** Text goes in its cell and not in the shared table, which would have to be kept until the end. */
    @Override
    public void text(int row, int column, String escaped, @Nullable String format) {
        buffered += escaped.length();
        if (escaped.equals(escaped.strip())) {
            sheet.inlineString(row, column, escaped);
        } else {
            // Only a run tells Excel to keep the spaces at its ends.
            sheet.inlineString(
                    row, column, RichText.builder().run(escaped).end().build());
        }
        filled(row, column, format);
    }

    @Override
    public void endRow(int row) throws IOException {
        if (lastFilled < row) {
            // A row with no cell would not be stored at all.
            filled(row, 0, "General");
        }
        if (buffered >= FLUSH_AT) {
            buffered = 0;
            sheet.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        workbook.finish();
    }

    private void filled(int row, int column, @Nullable String format) {
        lastFilled = row;
        buffered += BYTES_FOR_CELL;
        if (format != null) {
            sheet.style(row, column).format(format).set();
        }
    }
}
