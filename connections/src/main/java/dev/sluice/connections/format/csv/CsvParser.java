package dev.sluice.connections.format.csv;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits text into records and fields. It holds one record at a time, and no more of one than the limits allow. */
final class CsvParser {
    /** A long field is gathered in pieces, since a buffer that doubles needs three times its size. */
    private static final int PIECE = 32_768;

    private final CharWindow in;
    private final Syntax syntax;
    private final Limits limits;
    private final StringBuilder piece = new StringBuilder();
    private final List<String> pieces = new ArrayList<>();

    private String[] fields = new String[16];
    private boolean[] quoted = new boolean[16];
    private int size;
    private long line;
    private long start;
    private boolean textAfterQuote;

    CsvParser(CharWindow in, Syntax syntax, Limits limits) {
        this.in = in;
        this.syntax = syntax;
        this.limits = limits;
    }

    /** Reads the next record, if there is one. A fault that leaves no way to go on is a {@link BadRecordException}. */
    boolean next() {
        while (in.peek() == syntax.comment()) {
            in.skipToLine(in.line() + 1);
        }
        line = in.line();
        start = in.offset();
        size = 0;
        textAfterQuote = false;
        if (peek() == CharWindow.END) {
            return false;
        }
        do {
            if (!readSimpleField()) {
                readAnyField();
            }
            checkLength();
        } while (takeSeparator());
        return true;
    }

    /** Reads the next record that has anything in it. */
    boolean nextFilled() {
        while (next()) {
            if (filledWidth() > 0 && !isEndOfFileMark()) {
                return true;
            }
        }
        return false;
    }

    /** The line on which the record starts. */
    long line() {
        return line;
    }

    /** The record's length in characters. */
    long length() {
        return in.offset() - start;
    }

    int size() {
        return size;
    }

    String field(int index) {
        return fields[index];
    }

    boolean isQuoted(int index) {
        return quoted[index];
    }

    List<String> fields() {
        return List.of(Arrays.copyOf(fields, size));
    }

    /** The number of fields up to the last that is not blank. */
    int filledWidth() {
        int width = size;
        while (width > 0 && Blanks.isBlank(fields[width - 1])) {
            width--;
        }
        return width;
    }

    boolean isEndOfFileMark() {
        return size == 1 && !quoted[0] && fields[0].equals(Syntax.END_OF_FILE_MARK);
    }

    /** Whether a field goes on behind its closing quote. The record's end is known all the same. */
    boolean hasTextAfterQuote() {
        return textAfterQuote;
    }

    BadRecordException textAfterQuoteError() {
        return error("A quoted field has text behind its closing quote: a quote is left unclosed, or one within the"
                + " field is not doubled. If quotes are written another way, set escape-character or quote-character.");
    }

    BadRecordException error(String reason) {
        return new BadRecordException(Place.line(in.name(), line), reason);
    }

    /** Most fields lie within the window, and have no quote, escape or line end inside. Takes nothing of any other. */
    private boolean readSimpleField() {
        char[] chars = in.chars;
        int end = in.end;
        int from = in.position;
        int delimiter = syntax.delimiter();
        int quote = syntax.quote();
        int escape = syntax.escape();
        boolean enclosed = from < end && chars[from] == quote;
        int first = enclosed ? from + 1 : from;
        int stop = enclosed ? quote : delimiter;
        int to = first;
        while (to < end) {
            char c = chars[to];
            if (c == stop || c == quote || c == escape || (c <= '\r' && Syntax.isLineEnd(c))) {
                break;
            }
            to++;
        }
        int after = enclosed ? to + 1 : to;
        if (after >= end || (enclosed && chars[to] != quote) || !endsField(chars[after])) {
            return false;
        }
        add(to == first ? "" : new String(chars, first, to - first), enclosed);
        in.position = after;
        return true;
    }

    private void readAnyField() {
        piece.setLength(0);
        takeSpaces();
        boolean enclosed = peek() == syntax.quote();
        if (enclosed) {
            pieces.clear();
            piece.setLength(0);
            readEnclosed();
        } else {
            readToEndOfField();
        }
        String text = gathered();
        if (enclosed && !endsField(peek())) {
            readToEndOfField();
            text = withRemainder(text, gathered());
        }
        add(text, enclosed);
    }

    private String withRemainder(String enclosed, String remainder) {
        if (Blanks.isBlank(remainder)) {
            return enclosed;
        }
        if (in.line() > line) {
            // The quote has probably swallowed other records, so there is no telling where this one ends.
            throw textAfterQuoteError();
        }
        textAfterQuote = true;
        char quote = (char) syntax.quote();
        return quote + enclosed + quote + remainder;
    }

    private void takeSpaces() {
        while (peek() == ' ' && !syntax.isSpecial(' ')) {
            takeText();
        }
    }

    private void readEnclosed() {
        in.take();
        while (true) {
            int c = peek();
            if (c == CharWindow.END) {
                throw error("A quote is opened and never closed. The file was cut short, or its quotes are plain"
                        + " text: then set quote-character to none.");
            }
            if (c == syntax.quote()) {
                in.take();
                if (peek() != syntax.quote()) {
                    return;
                }
            }
            takeEscapedOrText();
        }
    }

    private void readToEndOfField() {
        while (!endsField(peek())) {
            takeEscapedOrText();
        }
    }

    /** Before an ordinary character the escape is text, so {@code C:\temp} and {@code \N} stay as they are. */
    private void takeEscapedOrText() {
        if (peek() == syntax.escape()) {
            char escape = in.take();
            if (!syntax.isSpecial(peek())) {
                piece.append(escape);
                return;
            }
        }
        takeText();
    }

    private void takeText() {
        if (Syntax.isLineEnd(peek())) {
            piece.append(in.takeLineEnd());
        } else {
            piece.append(in.take());
        }
        if (piece.length() >= PIECE) {
            checkLength();
            pieces.add(piece.toString());
            piece.setLength(0);
        }
    }

    private String gathered() {
        String text = piece.toString();
        piece.setLength(0);
        if (!pieces.isEmpty()) {
            pieces.add(text);
            text = String.join("", pieces);
            pieces.clear();
        }
        return text;
    }

    private boolean endsField(int c) {
        return c == syntax.delimiter() || Syntax.isLineEnd(c) || c == CharWindow.END;
    }

    /** Takes what ends a field, and tells whether another follows. */
    private boolean takeSeparator() {
        int c = peek();
        if (c == syntax.delimiter()) {
            in.take();
            return true;
        }
        if (c != CharWindow.END) {
            in.takeLineEnd();
        }
        return false;
    }

    private int peek() {
        int c = in.peek();
        if (c == CharWindow.END && in.fault().isPresent()) {
            throw error(in.fault().get());
        }
        return c;
    }

    private void add(String text, boolean enclosed) {
        if (size >= limits.columns()) {
            // A spreadsheet may pad its rows with thousands of empty cells.
            if (text.isEmpty()) {
                return;
            }
            throw error("The record has more columns than the limit of " + limits.columns()
                    + ". Raise limits.columns in the configuration if that is right.");
        }
        if (size == fields.length) {
            fields = Arrays.copyOf(fields, size * 2);
            quoted = Arrays.copyOf(quoted, size * 2);
        }
        fields[size] = text;
        quoted[size++] = enclosed;
    }

    private void checkLength() {
        if (length() > limits.recordSize()) {
            throw error("The record is larger than the limit of " + limits.recordSize() + " bytes. Look for an"
                    + " unclosed quote, or raise limits.record-size in the configuration.");
        }
    }
}
