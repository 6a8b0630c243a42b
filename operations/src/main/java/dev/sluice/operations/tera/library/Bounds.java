package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The limits on what a template builds in memory, each with the check that refuses more. */
public final class Bounds {
    private static final int MAX_TEXT = 10_000_000;
    private static final int MAX_ITEMS = 250_000;
    private static final int MAX_NESTED_VALUES = 10_000_000;
    private static final int MAX_LIST_DEPTH = 64;
    private static final int MAX_DIGITS = 2000;

    private Bounds() {}

    public static void checkText(long length) {
        if (length > MAX_TEXT) {
            throw new Misuse("A text in memory grew past the size limit of " + MAX_TEXT + " characters.");
        }
    }

    /** Gathers what {@code writing} writes, and stops it at the limit. */
    public static Value text(Consumer<Consumer<String>> writing) {
        StringBuilder text = new StringBuilder();
        writing.accept(piece -> {
            checkText((long) text.length() + piece.length());
            text.append(piece);
        });
        return Value.of(text.toString());
    }

    public static void checkItems(long count) {
        if (count > MAX_ITEMS) {
            throw new Misuse("A list in memory grew past the limit of " + MAX_ITEMS
                    + " items. Sort, group or join a large table in a sql step.");
        }
    }

    /** All the items, for work that cannot stream. The list is the caller's to change. */
    static List<Value> load(Sequence sequence) {
        List<Value> items = new ArrayList<>();
        sequence.forEach(item -> {
            checkItems(items.size() + 1L);
            items.add(item);
        });
        return items;
    }

    /** Checks a value that goes into a list, since a loop could otherwise nest lists until they cannot be read. */
    public static Value nestable(Value value) {
        weigh(value, 1);
        return value;
    }

    private static long weigh(Value value, int depth) {
        if (depth > MAX_LIST_DEPTH) {
            throw new Misuse("Lists are nested deeper than the limit of " + MAX_LIST_DEPTH + " levels.");
        }
        long weight = 1;
        for (Value member : members(value)) {
            weight += weigh(member, depth + 1);
            if (weight > MAX_NESTED_VALUES) {
                throw new Misuse("A nested list grew past the limit of " + MAX_NESTED_VALUES + " values.");
            }
        }
        return weight;
    }

    private static Collection<Value> members(Value value) {
        if (value instanceof ListValue list) {
            return list.items();
        }
        return value instanceof MapValue map ? map.entries().values() : List.of();
    }

    static Value decimal(BigDecimal number) {
        checkDigits(Math.max(number.precision(), Math.abs((long) number.scale())));
        return Value.of(number);
    }

    static void checkDigits(long digits) {
        if (digits > MAX_DIGITS) {
            throw new Misuse("A decimal grew past the limit of " + MAX_DIGITS + " digits.");
        }
    }
}
