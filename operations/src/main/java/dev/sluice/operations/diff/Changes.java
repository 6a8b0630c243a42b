package dev.sluice.operations.diff;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one comparison has found: its counts, the first change in words, and every change if a report is wanted. */
final class Changes {
    private final Pairing pairing;
    private final Optional<Scratch.Spool> unified;
    private Optional<String> first;
    private long count;
    private long records;

    Changes(Pairing pairing, Optional<Scratch.Spool> unified) {
        this.pairing = pairing;
        this.unified = unified;
        this.count = pairing.structuralChanges().size();
        this.first = pairing.structuralChanges().stream().findFirst();
    }

    static Schema unifiedSchema(Pairing pairing) {
        String marker = "change";
        while (pairing.names().stream().anyMatch(marker::equalsIgnoreCase)) {
            marker = "_" + marker;
        }
        return Schema.of(Stream.concat(Stream.of(marker), pairing.names().stream())
                .map(name -> new Column(name, ColumnType.TEXT))
                .toList());
    }

    /** A pair of records, or a record that has no partner. */
    void add(Side.@Nullable Row from, Side.@Nullable Row to) {
        records++;
        if (from != null && to != null && from.compared().equals(to.compared())) {
            return;
        }
        count++;
        if (first.isEmpty()) {
            first = Optional.of(inWords(from, to));
        }
        report("-", from);
        report("+", to);
    }

    long count() {
        return count;
    }

    /** Pairs, and records with no partner. */
    long records() {
        return records;
    }

    RowContent unified() {
        return unified.orElseThrow().content();
    }

    String describe() {
        return first.orElseThrow() + (count == 1 ? "." : ", and there are " + (count - 1) + " more changes.");
    }

    private void report(String sign, Side.@Nullable Row row) {
        if (row != null) {
            unified.ifPresent(spool -> spool.add(
                    Stream.concat(Stream.of(sign), row.shown().stream()).toArray()));
        }
    }

    private String inWords(Side.@Nullable Row from, Side.@Nullable Row to) {
        if (from == null || to == null) {
            Side lacking = from == null ? pairing.from() : pairing.to();
            return requireNonNull(from == null ? to : from).place() + " is not in " + lacking.name();
        }
        int column = IntStream.range(0, pairing.names().size())
                .filter(index -> !Objects.equals(
                        from.compared().get(index), to.compared().get(index)))
                .findFirst()
                .orElseThrow();
        return from.place() + ", column " + pairing.names().get(column) + " is "
                + quoted(from.shown().get(column)) + ", but " + to.place() + " has "
                + quoted(to.shown().get(column));
    }

    private static String quoted(@Nullable String value) {
        return value == null ? "null" : Values.quoted(value);
    }
}
