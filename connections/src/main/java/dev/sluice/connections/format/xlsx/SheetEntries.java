package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderDoubts;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.typed.Entries;
import dev.sluice.connections.format.typed.Entry;
import dev.sluice.connections.format.typed.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pass over the records below a sheet's header. */
final class SheetEntries implements Entries {
    private static final int ROWS_FOR_HEADER = 50;
    private static final long BYTES_FOR_HEADER = 4 << 20;

    private final Format.Source source;
    private final Book book;
    private final Book.Sheet sheet;
    private final SheetRows rows;
    private final Set<String> nullValues;
    private final boolean ignoreEmpty;
    private final Deque<Entry.Cells> ahead = new ArrayDeque<>();
    private HeaderDoubts.Line header = new HeaderDoubts.Line(0, List.of());
    private long lastNumber;

    private SheetEntries(Format.Source source, Book book) {
        this.source = source;
        this.book = book;
        this.sheet = book.chosenSheet();
        this.rows = new SheetRows(source, book, sheet);
        this.nullValues = Set.copyOf(source.attributes().get(TextAttributes.NULL_VALUES));
        this.ignoreEmpty = source.attributes().get(TextAttributes.IGNORE_EMPTY_LINE);
    }

    /** Empty for a file of no bytes. */
    static Optional<SheetEntries> open(Format.Source source) {
        return Container.open(source).map(container -> {
            Book book = new Book(source, container);
            try {
                SheetEntries entries = new SheetEntries(source, book);
                if (TextAttributes.hasHeader(source.attributes())) {
                    entries.passHeader();
                }
                return entries;
            } catch (RuntimeException failure) {
                book.close();
                throw failure;
            }
        });
    }

    String sheetName() {
        return sheet.name();
    }

    /** Row 0, with no cells, when there is none. */
    HeaderDoubts.Line header() {
        return header;
    }

    @Override
    public @Nullable Entry next() {
        for (Entry.Cells row = take(); row != null; row = take()) {
            if (!ignoreEmpty && row.number() > lastNumber + 1) {
                ahead.addFirst(row);
                return new Entry.Cells(++lastNumber, List.of());
            }
            lastNumber = row.number();
            if (!ignoreEmpty || !isEmpty(row)) {
                return checked(row);
            }
        }
        return null;
    }

    @Override
    public void close() {
        rows.close();
        book.close();
    }

    private Entry.@Nullable Cells take() {
        return ahead.isEmpty() ? rows.next() : ahead.poll();
    }

    private void passHeader() {
        Optional<Integer> told = source.attributes().get(TextAttributes.HEADER_ROW_ID);
        List<HeaderDoubts.Line> lines = lookAhead(told.orElse(1));
        if (lines.isEmpty()) {
            if (told.orElse(1) > 1) {
                throw new DataException(source.name() + " has no header in row " + told.get()
                        + " or below it. Correct header-row-id, or leave it out.");
            }
            return;
        }
        if (!source.attributes().isGiven(XlsxFormat.SHEET_NAME) && SheetHeader.isCover(lines)) {
            book.filledSheetAfter(sheet).ifPresent(later -> {
                throw new DataException(
                        source.name() + ": the sheet " + Values.quoted(sheet.name()) + " looks like a cover, and "
                                + Values.quoted(later.name()) + " has values too. Choose one with sheet-name.");
            });
        }
        int index = told.isPresent() ? 0 : SheetHeader.find(lines);
        if (told.isEmpty()) {
            HeaderDoubts.check(lines.subList(index, lines.size()), source.name(), Place.Unit.ROW, source.attributes());
        }
        header = lines.get(index);
        lastNumber = header.number();
        ahead.removeIf(row -> row.number() <= lastNumber);
    }

    /** The first rows that are not blank, from this one on. */
    private List<HeaderDoubts.Line> lookAhead(int firstRow) {
        List<HeaderDoubts.Line> lines = new ArrayList<>();
        long bytes = 0;
        while (lines.size() < ROWS_FOR_HEADER && bytes < BYTES_FOR_HEADER) {
            Entry.Cells row = rows.next();
            if (row == null) {
                break;
            }
            List<String> cells = row.cells().stream().map(SheetEntries::shown).toList();
            boolean blank = cells.stream().allMatch(Blanks::isBlank);
            if (row.number() >= firstRow && !(blank && lines.isEmpty())) {
                ahead.add(row);
                bytes += row.weight();
                if (!blank) {
                    lines.add(new HeaderDoubts.Line(row.number(), cells));
                }
            }
        }
        return lines;
    }

    private static boolean isEmpty(Entry.Cells row) {
        return row.cells().stream().allMatch(cell -> cell == null || cell.equals(""));
    }

    private Entry checked(Entry.Cells row) {
        List<@Nullable Object> cells = new ArrayList<>(row.cells());
        for (int index = 0; index < cells.size(); index++) {
            Object cell = cells.get(index);
            if (cell != null && !nullValues.isEmpty() && nullValues.contains(shown(cell))) {
                cells.set(index, null);
            } else if (cell instanceof SheetRows.Flaw flaw) {
                return fault(row, index, flaw);
            }
        }
        while (!cells.isEmpty() && isNothing(cells.get(cells.size() - 1), cells.size() - 1)) {
            cells.remove(cells.size() - 1);
        }
        return new Entry.Cells(row.number(), cells);
    }

    /** Empty text to the right of the header makes no column. */
    private boolean isNothing(@Nullable Object cell, int index) {
        return cell == null
                || (cell.equals("")
                        && header.number() > 0
                        && index >= header.cells().size());
    }

    private Entry fault(Entry.Cells row, int index, SheetRows.Flaw flaw) {
        String name =
                index < header.cells().size() ? Blanks.strip(header.cells().get(index)) : "";
        List<@Nullable String> fields = new ArrayList<>();
        row.cells().forEach(cell -> fields.add(cell == null ? null : shown(cell)));
        Place place = new Place(source.name(), Place.Unit.ROW, row.number());
        return new Entry.Fault(
                BadRecordException.inColumn(place, name.isEmpty() ? Integer.toString(index + 1) : name, flaw.reason()),
                fields);
    }

    private static String shown(@Nullable Object cell) {
        if (cell instanceof SheetRows.Flaw flaw) {
            return flaw.shown();
        } else if (cell instanceof Literal literal) {
            return literal.text();
        }
        return cell == null ? "" : Values.text(cell);
    }
}
