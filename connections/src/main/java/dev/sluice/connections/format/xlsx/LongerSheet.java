package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.Format;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a workbook with more rows at the end of one sheet. Nothing that it had is interpreted: its parts are
 * copied byte for byte, and the rows and their number formats are put in between.
 */
final class LongerSheet implements Cells {
    private static final int LETTERS = 26;
    private static final Pattern END_OF_ROWS = Pattern.compile("<(/?)((?:[\\w.-]+:)?)sheetData\\s*(/?)>");

    /** It is optional, and would come before the number of rows is known. */
    private static final Pattern DIMENSION = Pattern.compile("</?(?:[\\w.-]+:)?dimension\\b");

    private final Format.Source source;
    private final Book book;
    private final Book.Sheet sheet;
    private final Styles styles;
    private final ZipOutputStream zip;
    private final Writer out;
    private final PushbackInputStream old;
    private final StringBuilder cells = new StringBuilder();

    /** What the names of the sheet's elements start with. */
    private String prefix = "";

    /** Takes over the book. */
    LongerSheet(Format.Source source, Book book, OutputStream bytes) {
        this.source = source;
        this.book = book;
        this.sheet = book.chosenSheet();
        this.styles = new Styles(source, book);
        this.zip = new ZipOutputStream(bytes);
        // With a character for each byte, what is copied keeps its encoding. What is added is ASCII.
        this.out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.ISO_8859_1));
        this.old =
                new PushbackInputStream(new BufferedInputStream(book.container().bytes(sheet.path())));
    }

    /** Copies all that comes before the new rows, and returns the number of the sheet's last row, from 1. */
    int start() throws IOException {
        int last = lastRow();
        Container container = book.container();
        for (String path : container.paths()) {
            if (!Container.isSame(path, sheet.path()) && !styles.mayChange(path)) {
                zip.putNextEntry(new ZipEntry(path));
                try (InputStream part = container.bytes(path)) {
                    part.transferTo(zip);
                }
            }
        }
        zip.putNextEntry(new ZipEntry(container.spelling(sheet.path())));
        copyRows();
        return last;
    }

    @Override
    public void truth(int row, int column, boolean value) {
        cell(row, column, "b", null, element("v", value ? "1" : "0"));
    }

    @Override
    public void number(int row, int column, Number value, @Nullable String format) {
        cell(row, column, "n", format, element("v", Values.text(value)));
    }

    @Override
    public void text(int row, int column, String escaped, @Nullable String format) {
        StringBuilder text = new StringBuilder("<" + prefix + "t xml:space=\"preserve\">");
        escaped.codePoints().forEach(c -> {
            if (c < ' ' || c > '~' || c == '<' || c == '>' || c == '&') {
                text.append("&#").append(c).append(';');
            } else {
                text.append((char) c);
            }
        });
        cell(row, column, "inlineStr", format, element("is", text + "</" + prefix + "t>"));
    }

    @Override
    public void endRow(int row) throws IOException {
        out.write("<" + prefix + "row r=\"" + (row + 1) + "\">" + cells + "</" + prefix + "row>");
        cells.setLength(0);
    }

    @Override
    public void finish() throws IOException {
        out.append("</" + prefix + "sheetData>").flush();
        old.transferTo(zip);
        for (Map.Entry<String, String> part : styles.parts().entrySet()) {
            zip.putNextEntry(new ZipEntry(part.getKey()));
            out.append(part.getValue()).flush();
        }
        zip.finish();
    }

    @Override
    public void close() {
        ScratchFile.discard(old);
        book.close();
    }

    /** Looks through every sheet, for what more rows would make wrong. */
    private int lastRow() {
        if (book.countsFrom1904()) {
            throw Format.cannotAdd(source, "it counts its dates from 1904");
        }
        int last = 0;
        for (Book.Sheet each : book.sheets()) {
            try (Part part = book.open(each)) {
                while (part.next()) {
                    if (part.name().equals("f")) {
                        throw Format.cannotAdd(
                                source,
                                "its sheet " + Values.quoted(each.name())
                                        + " has formulas, whose stored results would be out of date");
                    } else if (each.equals(sheet) && part.name().equals("tablePart")) {
                        throw Format.cannotAdd(
                                source, "they would lie outside the table on its sheet " + Values.quoted(each.name()));
                    } else if (each.equals(sheet) && part.name().equals("row")) {
                        last = Math.max(last, part.index(part.attribute("r"), last + 1));
                    }
                }
            }
        }
        return last;
    }

    private void copyRows() throws IOException {
        Matcher end = END_OF_ROWS.matcher("");
        Matcher dimension = DIMENSION.matcher("");
        for (String piece = nextPiece(); !piece.isEmpty() && !piece.startsWith("<!"); piece = nextPiece()) {
            if (end.reset(piece).lookingAt() && !(end.group(1) + end.group(3)).isEmpty()) {
                prefix = end.group(2);
                out.write(end.group(1).isEmpty() ? "<" + prefix + "sheetData>" : "");
                return;
            } else if (!dimension.reset(piece).lookingAt()) {
                out.write(piece);
            }
        }
        throw Format.cannotAdd(source, "the XML of its sheet is not spelt as a spreadsheet spells it");
    }

    /** A tag and the text behind it. Empty at the end. */
    private String nextPiece() throws IOException {
        StringBuilder piece = new StringBuilder();
        for (int next = old.read(); next >= 0; next = old.read()) {
            if (next == '<' && !piece.isEmpty()) {
                old.unread(next);
                break;
            }
            piece.append((char) next);
        }
        return piece.toString();
    }

    private void cell(int row, int column, String type, @Nullable String format, String content) {
        String style = format == null ? "" : " s=\"" + styles.numberOf(format) + "\"";
        String place = lettersOf(column) + (row + 1);
        cells.append("<" + prefix + "c r=\"" + place + "\" t=\"" + type + "\"" + style + ">" + content + "</" + prefix
                + "c>");
    }

    private String element(String name, String content) {
        return "<" + prefix + name + ">" + content + "</" + prefix + name + ">";
    }

    private static String lettersOf(int column) {
        return (column < LETTERS ? "" : lettersOf(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }
}
