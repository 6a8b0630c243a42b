package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.typed.Entry;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pass over the rows that a sheet stores, each with its cells in their places. */
final class SheetRows implements AutoCloseable {
    private static final int LETTERS = 26;
    private static final int MOST_LETTERS = 3;
    private static final int MOST_ROWS = 1 << 24;

    private final Format.Source source;
    private final Book book;
    private final Part xml;
    private int number;

    /** A cell that has no value to read: what it shows, and why. */
    record Flaw(String shown, String reason) {}

    SheetRows(Format.Source source, Book book, Book.Sheet sheet) {
        this.source = source;
        this.book = book;
        this.xml = book.open(sheet);
    }

    /** Null at the end. A cell may be a {@link Flaw}. */
    Entry.@Nullable Cells next() {
        while (xml.next()) {
            if (xml.name().equals("row")) {
                int before = number;
                number = xml.index(xml.attribute("r"), number + 1);
                if (number <= before || number > MOST_ROWS) {
                    throw xml.damaged();
                }
                return new Entry.Cells(number, readCells());
            }
        }
        return null;
    }

    @Override
    public void close() {
        xml.close();
    }

    private List<@Nullable Object> readCells() {
        List<@Nullable Object> cells = new ArrayList<>();
        int column = -1;
        long size = 0;
        for (int outer = xml.depth(); xml.nextWithin(outer); ) {
            if (!xml.name().equals("c")) {
                continue;
            }
            column = columnOf(xml.attribute("r"), column + 1);
            Object value = readCell();
            if (value == null) {
                continue;
            }
            size += value instanceof String text ? text.length() : 1;
            if (size > source.limits().recordSize()) {
                throw source.limits().tooLarge(here());
            } else if (column >= source.limits().columns()) {
                throw source.limits().tooWide(here());
            }
            while (cells.size() <= column) {
                cells.add(null);
            }
            cells.set(column, value);
        }
        return cells;
    }

    private int columnOf(String reference, int otherwise) {
        int column = 0;
        for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
            int letter = Character.toUpperCase(reference.charAt(i)) - 'A';
            if (i == MOST_LETTERS || letter >= LETTERS) {
                throw xml.damaged();
            }
            column = column * LETTERS + letter + 1;
        }
        return column == 0 ? otherwise : column - 1;
    }

    private @Nullable Object readCell() {
        String type = xml.attribute("t");
        NumberFormat format = book.format(xml.index(xml.attribute("s"), 0));
        String stored = "";
        String inline = null;
        boolean formula = false;
        for (int outer = xml.depth(); xml.nextWithin(outer); ) {
            switch (xml.name()) {
                case "v" -> stored = xml.text();
                case "is" -> inline = xml.richText();
                case "f" -> formula = true;
                default -> {}
            }
        }
        if (inline != null) {
            return Numbers.readText(inline, format);
        } else if (stored.isEmpty()) {
            // A formula that gives empty text is how a sheet leaves a cell blank.
            return (formula && !type.equals("str"))
                    ? new Flaw(
                            "=",
                            "The formula has no stored value. Open the workbook in a spreadsheet, and save it again.")
                    : null;
        }
        try {
            return valueOf(type, stored, format);
        } catch (BadValueException unreadable) {
            return new Flaw(stored, unreadable.getMessage());
        }
    }

    private Object valueOf(String type, String stored, NumberFormat format) {
        return switch (type) {
            case "s" -> Numbers.readText(shared(stored), format);
            case "str", "inlineStr" -> Escapes.decode(stored);
            case "b" -> Set.of("1", "true").contains(stored.strip());
            case "e" ->
                new Flaw(
                        stored,
                        "The cell shows the error " + Values.quoted(stored)
                                + ". Correct it, or list it in null-values.");
            case "d" -> isoMoment(stored.strip(), format);
            default -> Numbers.read(stored.strip(), format, book.countsFrom1904());
        };
    }

    private String shared(String number) {
        String text = book.string(xml.index(number, 0));
        if (text == null) {
            throw xml.damaged();
        }
        return text;
    }

    /** A sheet has no time zones, though some writers end each timestamp with a Z. */
    private static Object isoMoment(String stored, NumberFormat format) {
        String local = stored.replaceFirst("Z$", "");
        try {
            if (local.indexOf('T') <= 0) {
                return local.contains(":") ? LocalTime.parse(local.replace("T", "")) : LocalDate.parse(local);
            }
            LocalDateTime moment = LocalDateTime.parse(local);
            boolean day = format.meaning() == NumberFormat.Meaning.DATE
                    && moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            return day ? moment.toLocalDate() : moment;
        } catch (DateTimeException otherSpelling) {
            return stored;
        }
    }

    private Place here() {
        return new Place(source.name(), Place.Unit.ROW, number);
    }
}
