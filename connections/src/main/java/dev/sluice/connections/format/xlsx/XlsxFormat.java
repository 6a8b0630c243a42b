package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** One sheet of an Excel workbook. */
public final class XlsxFormat implements Format {
    static final Argument<Optional<String>> SHEET_NAME = Argument.of(
                    "sheet-name", ValueTypes.TEXT, "The sheet to read or write.")
            .optional("the first visible sheet that is not empty; Sheet1 when writing");

    private static final ArgumentSpec ATTRIBUTES = ArgumentSpec.of(
            SHEET_NAME,
            TextAttributes.HEADER_ROW_ID,
            TextAttributes.IGNORE_EMPTY_LINE,
            TextAttributes.NULL_VALUES,
            TextAttributes.DECIMAL_SEPARATOR,
            TextAttributes.DATE_FORMAT,
            TextAttributes.TIME_ZONE,
            TextAttributes.INFER_TYPES);

    @Override
    public MediaType mediaType() {
        return new MediaType("application", "vnd.openxmlformats-officedocument.spreadsheetml.sheet");
    }

    @Override
    public List<String> extensions() {
        return List.of("xlsx");
    }

    @Override
    public ArgumentSpec attributes() {
        return ATTRIBUTES;
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return SheetTable.place(source, options).rows();
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        return SheetWriter.open(out, schema, attributes);
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public List<Detail> describe(Source source) {
        return SheetTable.describe(source);
    }

    @Override
    public boolean rewritesToAppend() {
        return true;
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        return SheetWriter.extending(existing, out);
    }

    @Override
    public void checkReplaceable(Source blank) {
        Container.open(blank).ifPresent(container -> {
            try (Book book = new Book(blank, container)) {
                if (book.sheets().size() > 1) {
                    throw Format.cannotAdd(
                            blank,
                            "its sheet " + Values.quoted(book.chosenSheet().name())
                                    + " has no header, and a new workbook would lack its other sheets");
                }
            }
        });
    }
}
