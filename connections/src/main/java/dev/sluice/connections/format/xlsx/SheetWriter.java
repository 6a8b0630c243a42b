package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.typed.Literal;
import dev.sluice.connections.format.typed.TypedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes rows as the cells of a sheet. A value that Excel would change is written as text. */
final class SheetWriter extends TypedWriter {
    private static final int LONGEST_TEXT = 32_767;
    private static final int MOST_PLACES_SHOWN = 30;
    private static final Pattern SHEET_NAME = Pattern.compile("(?!')[^\\\\/?*\\[\\]:\\p{Cntrl}]{1,31}(?<!')");

    private final Cells cells;
    private final int firstColumn;
    private int row;

    /** {@code rowsAbove} are there already. */
    private SheetWriter(Cells cells, Schema schema, BinaryOperator<ColumnType> typing, int rowsAbove, int firstColumn) {
        super(schema, typing);
        this.cells = cells;
        this.row = rowsAbove - 1;
        this.firstColumn = firstColumn;
    }

    static RowWriter open(OutputStream out, Schema schema, Arguments attributes) {
        String sheetName = attributes.get(XlsxFormat.SHEET_NAME).orElse("Sheet1");
        if (!SHEET_NAME.matcher(sheetName).matches()) {
            throw new InvalidException(Values.quoted(sheetName)
                    + " will not do as a sheet-name. Excel takes up to 31 characters, and none of \\ / ? * [ ] :");
        } else if (schema.size() > Worksheet.MAX_COLS) {
            throw new DataException("There are more columns than Excel's limit of " + Worksheet.MAX_COLS
                    + ". Write CSV or Parquet instead.");
        }
        NewSheet sheet = new NewSheet(out, sheetName);
        int headerRow = attributes.get(TextAttributes.HEADER_ROW_ID).orElse(1);
        SheetWriter writer = new SheetWriter(sheet, schema, (given, inFile) -> inFile, headerRow, 0);
        writer.layOut(sheet, schema);
        return writer;
    }

    /** Writes a workbook again, with more rows below the last of its sheet. */
    static RowWriter extending(Format.Source existing, OutputStream out) {
        SheetTable.Placed table = SheetTable.place(existing, ReadOptions.DEFAULT);
        Schema columns;
        try (RowReader rows = table.rows()) {
            columns = rows.schema();
        }
        Book book = new Book(
                existing, Container.open(existing).orElseThrow(() -> Format.cannotAdd(existing, "it has no sheet")));
        try {
            LongerSheet sheet = new LongerSheet(existing, book, out);
            return new SheetWriter(sheet, columns, TypedWriter::typeToAdd, sheet.start(), table.firstColumn());
        } catch (IOException failure) {
            book.close();
            throw TextOutput.unwritable(failure);
        } catch (RuntimeException failure) {
            book.close();
            throw failure;
        }
    }

    @Override
    protected void startRow(Place place) {
        if (++row >= Worksheet.MAX_ROWS) {
            throw new DataException(place + " is past Excel's limit of " + Worksheet.MAX_ROWS
                    + " rows in a sheet. Write CSV or Parquet instead.");
        }
    }

    @Override
    protected void write(int index, @Nullable Object value) {
        if (value == null) {
            return;
        }
        int column = firstColumn + index;
        if (value instanceof Boolean truth) {
            cells.truth(row, column, truth);
        } else if (value instanceof Long integer) {
            // Excel's general format shows an exponent from 12 digits on.
            number(column, BigDecimal.valueOf(integer), integer.toString().length() > 11);
        } else if (value instanceof BigDecimal decimal) {
            number(column, decimal, true);
        } else if (value instanceof Double real && Double.isFinite(real)) {
            number(column, BigDecimal.valueOf(real), false);
        } else if (value instanceof LocalDate date) {
            moment(column, date, Numbers.serial(date.atStartOfDay()), "yyyy-mm-dd");
        } else if (value instanceof LocalDateTime timestamp) {
            moment(column, timestamp, Numbers.serial(timestamp), "yyyy-mm-dd " + clock(timestamp.toLocalTime()));
        } else if (value instanceof LocalTime time) {
            moment(column, time, Numbers.serial(time), clock(time));
        } else {
            text(column, value instanceof Literal literal ? literal.text() : Values.text(value), null);
        }
    }

    @Override
    protected void endRow() {
        try {
            cells.endRow(row);
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
    }

    @Override
    public void finish() {
        try {
            cells.finish();
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
    }

    @Override
    public void close() {
        cells.close();
    }

    private void layOut(NewSheet sheet, Schema schema) {
        List<String> names = HeaderNames.of(schema.names());
        for (int column = 0; column < names.size(); column++) {
            // A date or a number that is too wide for its column shows as ####.
            int least = schema.column(column).type().kind() == ColumnType.Kind.BOOLEAN ? 8 : 22;
            sheet.width(column, Math.max(least, names.get(column).length() + 2));
            if (row >= 0) {
                text(column, names.get(column), null);
                sheet.bold(row, column);
            }
        }
    }

    private void number(int column, BigDecimal number, boolean fixedPlaces) {
        int places = Math.min(number.scale(), MOST_PLACES_SHOWN);
        String format = places > 0 ? "0." + "0".repeat(places) : "0";
        if (Numbers.isKept(number)) {
            cells.number(row, column, number, fixedPlaces ? format : null);
        } else {
            text(column, number.toPlainString(), format);
        }
    }

    private void moment(int column, Object value, OptionalDouble serial, String format) {
        if (serial.isPresent()) {
            cells.number(row, column, serial.getAsDouble(), format);
        } else {
            text(column, Values.text(value), null);
        }
    }

    private static String clock(LocalTime time) {
        return time.equals(time.withNano(0)) ? "hh:mm:ss" : "hh:mm:ss.000";
    }

    private void text(int column, String text, @Nullable String format) {
        if (text.length() > LONGEST_TEXT) {
            throw BadValueException.of(
                    text, "is longer than Excel's limit of " + LONGEST_TEXT + " characters in a cell.");
        }
        cells.text(row, column, Escapes.encode(text), format);
    }
}
