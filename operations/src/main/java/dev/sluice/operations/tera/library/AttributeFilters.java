package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/** The filters that work on a list by an attribute of its items, which is a dotted path. */
final class AttributeFilters {
    private static final String ATTRIBUTE = "attribute";
    private static final Comparator<String> BY_CODE_POINT = AttributeFilters::compareCodePoints;

    private AttributeFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("map", AttributeFilters::map);
        filters.put("filter", AttributeFilters::filter);
        filters.put("sort", AttributeFilters::sort);
        filters.put("unique", AttributeFilters::unique);
        filters.put("group_by", AttributeFilters::groupBy);
    }

    private static Value map(Value value, Call call) {
        Sequence items = call.asSequence(value);
        KeyPath path = KeyPath.of(call.text(ATTRIBUTE));
        return select(items, item -> path.in(item).filter(found -> !(found instanceof Value.Null)));
    }

    private static Value filter(Value value, Call call) {
        Sequence items = call.asSequence(value);
        KeyPath path = KeyPath.of(call.text(ATTRIBUTE));
        Value wanted = call.find("value").orElse(Value.NULL);
        Predicate<Value> passes = wanted instanceof Value.Null
                ? found -> !(found instanceof Value.Null)
                : found -> Operators.equal(found, wanted);
        return select(items, item -> path.in(item).filter(passes).map(found -> item));
    }

    /** What {@code choice} gives for each item. */
    private static Value select(Sequence items, Function<Value, Optional<Value>> choice) {
        return ListFilters.streamed(items, pass -> () -> {
            for (Value item = pass.next(); item != null; item = pass.next()) {
                Optional<Value> chosen = choice.apply(item);
                if (chosen.isPresent()) {
                    return chosen.get();
                }
            }
            return null;
        });
    }

    private static Value sort(Value value, Call call) {
        record Keyed(Value key, Value item) {}
        KeyPath path = KeyPath.of(call.text(ATTRIBUTE, ""));
        List<Keyed> keyed = new ArrayList<>();
        for (Value item : Bounds.load(call.asSequence(value))) {
            Value key = path.in(item).orElseThrow(() -> path.missing(call));
            if (key instanceof Value.Null || key instanceof MapValue) {
                throw call.needs("numbers, texts, booleans or lists to sort by", key);
            }
            checkAlike(keyed.isEmpty() ? key : keyed.get(0).key(), key, call);
            keyed.add(new Keyed(key, item));
        }
        keyed.sort(Comparator.comparing(Keyed::key, AttributeFilters::compare));
        return new ListValue(keyed.stream().map(Keyed::item).toList());
    }

    /** Holds only the items that it keeps. */
    private static Value unique(Value value, Call call) {
        KeyPath path = KeyPath.of(call.text(ATTRIBUTE, ""));
        boolean caseSensitive = call.flag("case_sensitive");
        TreeSet<Value> seen = new TreeSet<>(AttributeFilters::compare);
        List<Value> kept = new ArrayList<>();
        call.asSequence(value).forEach(item -> {
            Value key = path.in(item).orElse(null);
            if (key == null && seen.isEmpty()) {
                throw path.missing(call);
            } else if (key instanceof Value.Null || key instanceof MapValue || key instanceof Sequence) {
                throw call.needs("numbers, texts or booleans to compare", key);
            } else if (key != null) {
                checkAlike(seen.isEmpty() ? key : seen.first(), key, call);
                boolean folded = key instanceof Value.Text && !caseSensitive;
                if (seen.add(folded ? Value.of(key.text().toLowerCase(Locale.ROOT)) : key)) {
                    Bounds.checkItems(seen.size());
                    kept.add(item);
                }
            }
        });
        return new ListValue(kept);
    }

    /** The groups come in the order of their keys, as in Tera. */
    private static Value groupBy(Value value, Call call) {
        List<Value> items = Bounds.load(call.asSequence(value));
        KeyPath path = KeyPath.of(call.text(ATTRIBUTE));
        Map<String, List<Value>> groups = new TreeMap<>(BY_CODE_POINT);
        for (Value item : items) {
            Value key = path.in(item).orElse(Value.NULL);
            if (!(key instanceof Value.Null)) {
                Value name = key instanceof Value.Text ? key : Bounds.text(out -> ValueWriter.json(key, out));
                groups.computeIfAbsent(name.text(), absent -> new ArrayList<>()).add(item);
            }
        }
        Map<String, Value> lists = new LinkedHashMap<>();
        groups.forEach((name, group) -> lists.put(name, new ListValue(group)));
        return MapValue.of(lists);
    }

    private static void checkAlike(Value first, Value key, Call call) {
        if (!first.description().equals(key.description())) {
            throw call.refusal("cannot compare " + Misuse.describe(first) + " with " + Misuse.describe(key) + ".");
        }
    }

    /** Orders two keys of one kind. Lists go by their length, and false comes before true. */
    private static int compare(Value left, Value right) {
        if (left instanceof Value.Numeric a && right instanceof Value.Numeric b) {
            return Calculator.compare(a, b);
        } else if (left instanceof Sequence a && right instanceof Sequence b) {
            return Long.compare(a.size(), b.size());
        }
        return compareCodePoints(left.text(), right.text());
    }

    private static int compareCodePoints(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int index = 0; index < shared; index++) {
            if (left.charAt(index) != right.charAt(index)) {
                return Integer.compare(left.codePointAt(index), right.codePointAt(index));
            }
        }
        return Integer.compare(left.length(), right.length());
    }

    /** The keys that lead from an item to its attribute. With none, the attribute is the item. */
    private record KeyPath(List<String> keys) {
        static KeyPath of(String dotted) {
            return new KeyPath(dotted.isEmpty() ? List.of() : List.of(dotted.split("\\.", -1)));
        }

        Optional<Value> in(Value item) {
            Value found = item;
            for (int index = 0; found != null && index < keys.size(); index++) {
                found = Operators.member(found, keys.get(index));
            }
            return Optional.ofNullable(found);
        }

        Misuse missing(Call call) {
            return call.refusal("met an item that has no attribute \"" + String.join(".", keys) + "\".");
        }
    }
}
