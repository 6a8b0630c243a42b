package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.HeaderNames;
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
import java.util.regex.Pattern;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a workbook of one sheet. A value that Excel would change is written as text. */
final class SheetWriter extends TypedWriter {
    private static final int LONGEST_TEXT = 32_767;
    private static final int MOST_PLACES_SHOWN = 30;
    private static final int FLUSH_AT = 1 << 20;
    private static final int BYTES_FOR_CELL = 64;
    private static final Pattern SHEET_NAME = Pattern.compile("(?!')[^\\\\/?*\\[\\]:\\p{Cntrl}]{1,31}(?<!')");

    private final Workbook workbook;
    private final Worksheet sheet;
    private int row = -1;
    private boolean rowFilled;
    private long buffered;

    private SheetWriter(OutputStream out, Schema schema, String sheetName) {
        super(schema);
        this.workbook = new Workbook(out, "Sluice", "1.0");
        this.sheet = workbook.newWorksheet(sheetName);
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
        SheetWriter writer = new SheetWriter(out, schema, sheetName);
        writer.layOut(schema, attributes.get(TextAttributes.HEADER_ROW_ID).orElse(1));
        return writer;
    }

    @Override
    protected void startRow(Place place) {
        if (++row >= Worksheet.MAX_ROWS) {
            throw new DataException(place + " is past Excel's limit of " + Worksheet.MAX_ROWS
                    + " rows in a sheet. Write CSV or Parquet instead.");
        }
        rowFilled = false;
    }

    @Override
    protected void write(int column, @Nullable Object value) {
        if (value == null) {
            return;
        }
        rowFilled = true;
        buffered += BYTES_FOR_CELL;
        if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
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
            text(column, value instanceof Literal literal ? literal.text() : Values.text(value));
        }
    }

    @Override
    protected void endRow() {
        if (!rowFilled) {
            // A row with no cell would not be stored at all.
            sheet.style(row, 0).format("General").set();
            buffered += BYTES_FOR_CELL;
        }
        if (buffered >= FLUSH_AT) {
            buffered = 0;
            try {
                sheet.flush();
            } catch (IOException failure) {
                throw TextOutput.unwritable(failure);
            }
        }
    }

    @Override
    public void finish() {
        try {
            workbook.finish();
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
    }

    private void layOut(Schema schema, int headerRow) {
        List<String> names = HeaderNames.of(schema.names());
        row = headerRow - 1;
        for (int column = 0; column < names.size(); column++) {
            // A date or a number that is too wide for its column shows as ####.
            int least = schema.column(column).type().kind() == ColumnType.Kind.BOOLEAN ? 8 : 22;
            sheet.width(column, Math.min(Math.max(least, names.get(column).length() + 2), Worksheet.MAX_COL_WIDTH));
            if (headerRow > 0) {
                text(column, names.get(column));
                sheet.style(row, column).bold().set();
            }
        }
    }

    private void number(int column, BigDecimal number, boolean fixedPlaces) {
        boolean kept = Numbers.isKept(number);
        if (kept) {
            sheet.value(row, column, number);
        } else {
            text(column, number.toPlainString());
        }
        if (fixedPlaces || !kept) {
            int places = Math.min(number.scale(), MOST_PLACES_SHOWN);
            sheet.style(row, column)
                    .format(places > 0 ? "0." + "0".repeat(places) : "0")
                    .set();
        }
    }

    private void moment(int column, Object value, OptionalDouble serial, String format) {
        if (serial.isPresent()) {
            sheet.value(row, column, serial.getAsDouble());
            sheet.style(row, column).format(format).set();
        } else {
            text(column, Values.text(value));
        }
    }

    private static String clock(LocalTime time) {
        return time.equals(time.withNano(0)) ? "hh:mm:ss" : "hh:mm:ss.000";
    }

    /** Text goes in its cell and not in the shared table, which would have to be kept until the end. */
    private void text(int column, String text) {
        if (text.length() > LONGEST_TEXT) {
            throw BadValueException.of(
                    text, "is longer than Excel's limit of " + LONGEST_TEXT + " characters in a cell.");
        }
        buffered += text.length();
        String escaped = Escapes.encode(text);
        if (escaped.equals(escaped.strip())) {
            sheet.inlineString(row, column, escaped);
        } else {
            // Only a run tells Excel to keep the spaces at its ends.
            sheet.inlineString(
                    row, column, RichText.builder().run(escaped).end().build());
        }
    }
}
