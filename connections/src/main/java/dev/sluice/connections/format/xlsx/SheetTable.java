package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.typed.Entries;
import dev.sluice.connections.format.typed.TypedTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a sheet as a table. */
final class SheetTable {

    private SheetTable() {}

    /** A table's rows, and the column of the sheet that it starts in, from 0. */
    record Placed(RowReader rows, int firstColumn) {}

    static Placed place(Format.Source source, ReadOptions options) {
        Optional<SheetEntries> first = SheetEntries.open(source);
        List<String> header = first.map(entries -> entries.header().cells()).orElse(List.of());
        TypedTable table =
                new TypedTable(source, Place.Unit.ROW, () -> orNone(SheetEntries.open(source)), orNone(first));
        boolean named = TextAttributes.hasHeader(source.attributes());
        // A table need not start in column A, and nameless columns at its sides count only if a row fills them.
        int[] used = IntStream.range(0, Math.max(header.size(), table.width()))
                .filter(index -> table.hasValues(index) || !Blanks.isBlank(cell(header, index)))
                .toArray();
        int from = (used.length > 0 && named) ? used[0] : 0;
        int to = used.length == 0 ? 0 : used[used.length - 1] + 1;
        List<String> names = HeaderNames.of(
                IntStream.range(from, to).mapToObj(index -> cell(header, index)).toList());
        // People type some of a column's numbers and dates as text.
        return new Placed(table.rows(new TypedTable.Heading(names, from, named, ColumnType.UNTYPED), options), from);
    }

    static List<Format.Detail> describe(Format.Source source) {
        Optional<SheetEntries> opened = SheetEntries.open(source);
        if (opened.isEmpty()) {
            return List.of();
        }
        try (SheetEntries entries = opened.get()) {
            return List.of(
                    new Format.Detail(XlsxFormat.SHEET_NAME, entries.sheetName()),
                    new Format.Detail(
                            TextAttributes.HEADER_ROW_ID,
                            Long.toString(entries.header().number())));
        }
    }

    private static Entries orNone(Optional<SheetEntries> entries) {
        return entries.isPresent() ? entries.get() : Entries.of(List.of());
    }

    private static String cell(List<String> header, int index) {
        return index < header.size() ? header.get(index) : "";
    }
}
