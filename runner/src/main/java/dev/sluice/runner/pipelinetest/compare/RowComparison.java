package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.print.TextTable;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares the expected columns of a table's rows, in any order and by value: 9.50 is 9.5 in a column of numbers. */
final class RowComparison {
    /** For the names and the rule below them. */
    private static final List<String> HEADER_MARKS = List.of("  ", "  ");

    private final Resource table;
    private final Position position;

    /** The expected rows that have not been found yet, as they are shown, under their values. */
    private final Map<List<@Nullable String>, Deque<List<String>>> missing = new LinkedHashMap<>();

    private final List<List<String>> firstSurplus = new ArrayList<>();
    private long surplus;

    RowComparison(Resource table, Position position) {
        this.table = table;
        this.position = position;
    }

    Optional<Difference> with(Resource expected) {
        try (RowReader wanted = expected.openRows();
                RowReader found = table.openRows()) {
            List<String> names = wanted.schema().names();
            ColumnMatch match = ColumnMatch.of(found.schema().names());
            Optional<String> unknown =
                    names.stream().filter(name -> match.indexOf(name).isEmpty()).findFirst();
            if (unknown.isPresent()) {
                String advice =
                        Spelling.unknown("column", unknown.get(), found.schema().names());
                return Optional.of(new Difference(position, table + " cannot be compared. " + advice));
            }
            int[] indexes = names.stream()
                    .mapToInt(name -> match.indexOf(name).orElseThrow())
                    .toArray();
            expect(wanted, found.schema().project(indexes));
            found.forEachRow(row ->
                    find(Arrays.stream(indexes).mapToObj(index -> row[index]).toArray()));
            return difference(names);
        }
    }

    private void expect(RowReader wanted, Schema types) {
        List<Converter> converters = IntStream.range(0, types.size())
                .mapToObj(index -> converter(
                        wanted.schema().column(index), types.column(index).type()))
                .toList();
        wanted.forEachRow(row -> {
            @Nullable Object[] typed = row.clone();
            for (int index = 0; index < row.length; index++) {
                Object value = row[index];
                typed[index] = value == null ? null : converters.get(index).convert(value);
            }
            missing.computeIfAbsent(keyOf(typed), key -> new ArrayDeque<>()).add(shown(row));
        });
    }

    private void find(@Nullable Object[] row) {
        Deque<List<String>> equal = missing.get(keyOf(row));
        boolean expected = equal != null && equal.poll() != null;
        if (!expected && ++surplus <= Difference.MOST_SHOWN) {
            firstSurplus.add(shown(row));
        }
    }

    private Optional<Difference> difference(List<String> names) {
        List<List<String>> notFound =
                missing.values().stream().flatMap(Deque::stream).toList();
        if (notFound.isEmpty() && surplus == 0) {
            return Optional.empty();
        }
        List<List<String>> rows =
                new ArrayList<>(notFound.subList(0, Math.min(notFound.size(), Difference.MOST_SHOWN)));
        List<String> marks = new ArrayList<>(HEADER_MARKS);
        marks.addAll(Collections.nCopies(rows.size(), "- "));
        rows.addAll(firstSurplus);
        marks.addAll(Collections.nCopies(firstSurplus.size(), "+ "));
        Iterator<String> mark = marks.iterator();
        List<String> lines = new ArrayList<>();
        TextTable.render(names, rows).lines().forEach(line -> lines.add(mark.next() + line));
        String message =
                table + " has other rows: " + notFound.size() + " missing (-), " + surplus + " not expected (+).";
        return Optional.of(new Difference(position, message, lines));
    }

    /** A value that the column could not hold stays as it is, and so is missing. */
    private static Converter converter(Column expected, ColumnType type) {
        if (type.kind() == ColumnType.Kind.UNTYPED) {
            return value -> value;
        }
        Converter converter = Converters.between(expected, type);
        return value -> {
            try {
                return converter.convert(value);
            } catch (BadValueException unfit) {
                return value;
            }
        };
    }

    private static List<@Nullable String> keyOf(@Nullable Object[] row) {
        List<@Nullable String> key = new ArrayList<>();
        for (Object value : row) {
            if (value instanceof BigDecimal number) {
                key.add(Values.text(number.stripTrailingZeros()));
            } else if (value instanceof OffsetDateTime moment) {
                key.add(moment.toInstant().toString());
            } else {
                key.add(value == null ? null : Values.text(value));
            }
        }
        return key;
    }

    /** As in CSV, null is nothing and empty text is two quotes. */
    private static List<String> shown(@Nullable Object[] row) {
        List<String> cells = new ArrayList<>();
        for (Object value : row) {
            cells.add(value == null ? "" : value.equals("") ? "\"\"" : Values.text(value));
        }
        return cells;
    }
}
