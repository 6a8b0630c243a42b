package dev.sluice.operations.tera.library;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What comparing, joining and indexing mean. */
public final class Operators {
    private static final int LONGEST_INDEX = 18;

    private Operators() {}

    /** The meaning of one of {@code == != < <= > >= in}. */
    public static BiPredicate<Value, Value> comparison(String operator) {
        return switch (operator) {
            case "==" -> Operators::equal;
            case "!=" -> Operators::unequal;
            case "<" -> (a, b) -> order(operator, a, b) < 0;
            case "<=" -> (a, b) -> order(operator, a, b) <= 0;
            case ">" -> (a, b) -> order(operator, a, b) > 0;
            case ">=" -> (a, b) -> order(operator, a, b) >= 0;
            default -> (a, b) -> contains("The operator in", b, a);
        };
    }

    /** What {@code ~} makes of an operand. As in Tera, a whole float keeps its {@code .0} here. */
    public static String concatenated(Value value) {
        if (value instanceof Value.Real real && real.isFinite()) {
            return real.toJson();
        } else if (value instanceof Value.Text || value instanceof Value.Numeric) {
            return value.text();
        }
        throw Misuse.needs("The operator ~", "texts or numbers", value);
    }

    /** A map's entry, or a list's item if the key is digits. Null if there is none. */
    public static @Nullable Value member(Value container, String key) {
        if (container instanceof MapValue map) {
            return map.get(key);
        }
        return container instanceof Sequence sequence && isIndex(key) ? sequence.get(Long.parseLong(key)) : null;
    }

    /** The key that a value in square brackets stands for. */
    public static String key(Value index) {
        if (index instanceof Value.Text || index instanceof Value.Numeric) {
            return index.text();
        }
        throw Misuse.needs("An index", "a text or a number", index);
    }

    static boolean equal(Value left, Value right) {
        if (left instanceof Value.Numeric a && right instanceof Value.Numeric b) {
            return Calculator.compare(a, b) == 0;
        } else if (left instanceof Sequence a && right instanceof Sequence b) {
            return equalItems(a, b);
        } else if (left instanceof MapValue a && right instanceof MapValue b) {
            return a.names().equals(b.names())
                    && a.names().stream()
                            .allMatch(name -> equal(requireNonNull(a.get(name)), requireNonNull(b.get(name))));
        }
        return left.equals(right);
    }

    static boolean contains(String who, Value container, Value wanted) {
        if (container instanceof Sequence sequence) {
            return containsItem(sequence, wanted);
        } else if (!(container instanceof Value.Text || container instanceof MapValue)) {
            throw Misuse.needs(who, "a text, a list or a map to look in", container);
        } else if (!(wanted instanceof Value.Text)) {
            throw Misuse.needs(who, "a text to look for in " + container.description(), wanted);
        }
        return container instanceof MapValue map
                ? map.names().contains(wanted.text())
                : container.text().contains(wanted.text());
    }

    /** In Tera a number is neither equal nor unequal to another kind of value. We except null. */
    private static boolean unequal(Value left, Value right) {
        boolean oneNumber = left instanceof Value.Numeric != right instanceof Value.Numeric;
        return oneNumber ? left instanceof Value.Null || right instanceof Value.Null : !equal(left, right);
    }

    private static int order(String operator, Value left, Value right) {
        if (left instanceof Value.Int a && right instanceof Value.Int b) {
            return Long.compare(a.value(), b.value());
        }
        return Calculator.compare(ordered(operator, left), ordered(operator, right));
    }

    private static Value.Numeric ordered(String operator, Value value) {
        if (value instanceof Value.Real real && Double.isNaN(real.value())) {
            throw new Misuse("The operator " + operator + " cannot compare NaN, which a division by zero gives.");
        } else if (value instanceof Value.Numeric number) {
            return number;
        }
        throw Misuse.needs("The operator " + operator, "numbers", value);
    }

    private static boolean containsItem(Sequence sequence, Value wanted) {
        try (Sequence.Pass pass = sequence.open()) {
            Value item = pass.next();
            while (item != null && !equal(item, wanted)) {
                item = pass.next();
            }
            return item != null;
        }
    }

    private static boolean equalItems(Sequence left, Sequence right) {
        try (Sequence.Pass lefts = left.open();
                Sequence.Pass rights = right.open()) {
            while (true) {
                Value a = lefts.next();
                Value b = rights.next();
                if (a == null || b == null) {
                    return a == null && b == null;
                } else if (!equal(a, b)) {
                    return false;
                }
            }
        }
    }

    private static boolean isIndex(String key) {
        return !key.isEmpty() && key.length() <= LONGEST_INDEX && key.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
