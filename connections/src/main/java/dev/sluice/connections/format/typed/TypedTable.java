package dev.sluice.connections.format.typed;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.DayOrder;
import dev.sluice.connections.data.text.DecimalMark;
import dev.sluice.connections.data.text.Evidence;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.Survey;
import dev.sluice.connections.format.TextAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A file whose records have all been looked at once, so that its columns and their types are known. */
public final class TypedTable {
    /** A file up to this weight is kept from the first look, and is not read again. */
    private static final long MOST_KEPT = 1 << 20;

    private final Format.Source source;
    private final Place.Unit unit;
    private final Notation told;
    private final List<Profile> profiles = new ArrayList<>();
    private final Supplier<Entries> passes;

    /** Reads the whole file. {@code passes} starts a new pass each time, for as long as its schema is in use. */
    public TypedTable(Format.Source source, Place.Unit unit, Supplier<Entries> passes, Entries first) {
        this.source = source;
        this.unit = unit;
        this.told = TextAttributes.notation(source.attributes());
        List<Entry> kept = new ArrayList<>();
        long weight = 0;
        try (first) {
            for (Entry entry = first.next(); entry != null; entry = first.next()) {
                if (entry instanceof Entry.Cells row) {
                    add(row);
                }
                if (weight <= MOST_KEPT) {
                    weight += entry instanceof Entry.Cells row ? row.weight() : MOST_KEPT / 4;
                    kept.add(entry);
                }
            }
        }
        this.passes = weight <= MOST_KEPT ? () -> Entries.of(kept) : passes;
    }

    /** The number of columns, up to the last that has a value. */
    public int width() {
        return profiles.size();
    }

    public boolean hasValues(int column) {
        return column < width() && !profiles.get(column).isEmpty();
    }

    /**
     * The columns that are read.
     *
     * @param first the cell that the first name stands for
     * @param named false when the names were made up
     * @param mixed the type of a column that has text beside other values
     */
    public record Heading(List<String> names, int first, boolean named, ColumnType mixed) {}

    public RowReader rows(Heading heading, ReadOptions options) {
        boolean infer = source.attributes().get(TextAttributes.INFER_TYPES);
        List<Column> columns = new ArrayList<>();
        List<UnaryOperator<Object>> readers = new ArrayList<>();
        for (String name : heading.names()) {
            Profile profile = profile(heading.first() + columns.size());
            ColumnType type = infer ? profile.type(heading.mixed()) : ColumnType.TEXT;
            columns.add(new Column(name, type));
            readers.add(profile.reader(type));
        }
        TypedRows.Layout bare = new TypedRows.Layout(
                source.name(), unit, new Schema(columns, List.of(), heading.named()), heading.first(), readers);
        Survey survey = new Survey(columns.size(), false, again -> new TypedRows(bare, passes.get(), again));
        List<Column> noted = IntStream.range(0, columns.size())
                .mapToObj(index -> withNotation(columns.get(index), profile(heading.first() + index), survey.of(index)))
                .toList();
        RowReader rows = new TypedRows(bare.withColumns(noted), passes.get(), options);
        return columns.isEmpty() ? drained(rows) : rows;
    }

    private void add(Entry.Cells row) {
        for (int index = 0; index < row.cells().size(); index++) {
            Object value = row.get(index);
            if (value != null) {
                while (profiles.size() <= index) {
                    profiles.add(new Profile(told));
                }
                profiles.get(index).add(value);
            }
        }
    }

    private Profile profile(int index) {
        return index < width() ? profiles.get(index) : new Profile(told);
    }

    private Column withNotation(Column column, Profile profile, Evidence evidence) {
        Notation notation = told.shownBy(profile.hasNumbers() ? new OfDatesOnly(evidence) : evidence);
        return new Column(column.name(), column.type(), true, notation, "");
    }

    /** Nobody asks a file with no columns for rows, and its records may all be faulty. */
    private static RowReader drained(RowReader rows) {
        try (rows) {
            rows.forEach(batch -> {});
        }
        return rows;
    }

    /** A decimal comma in some text must not make thousands of a real number such as 1.234 beside it. */
    private record OfDatesOnly(Evidence all) implements Evidence {
        @Override
        public DecimalMark decimalMark(char seen) {
            return DecimalMark.UNKNOWN;
        }

        @Override
        public DayOrder dayOrder() {
            return all.dayOrder();
        }
    }
}
