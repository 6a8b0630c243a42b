package dev.sluice.connections.data;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** Finds a column by a name that may be spelt another way: {@code Order ID} finds {@code order_id}. */
public final class ColumnMatch {
    private static final int AMBIGUOUS = -1;

    /** From the strictest to the loosest. */
    private final List<Index> indexes;

    private ColumnMatch(List<Index> indexes) {
        this.indexes = indexes;
    }

    public static ColumnMatch of(List<String> names) {
        return new ColumnMatch(List.of(
                Index.of(names, name -> name),
                Index.of(names, ColumnMatch::inAnyCase),
                Index.of(names, ColumnMatch::lettersAndDigits)));
    }

    /**
     * Matches exactly, else in any case, else by letters and digits alone. Empty when no column matches, or when the
     * first of these ways that matches finds several.
     */
    public OptionalInt indexOf(String name) {
        for (Index index : indexes) {
            Integer found = index.positions().get(index.key().apply(name));
            if (found != null) {
                return found == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(found);
            }
        }
        return OptionalInt.empty();
    }

    private static String inAnyCase(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** A name with neither, such as {@code #}, stays as it is, or it would match {@code %}. */
    private static String lettersAndDigits(String name) {
        StringBuilder kept = new StringBuilder();
        inAnyCase(name).codePoints().filter(Character::isLetterOrDigit).forEach(kept::appendCodePoint);
        return kept.isEmpty() ? name : kept.toString();
    }

    private record Index(UnaryOperator<String> key, Map<String, Integer> positions) {

        static Index of(List<String> names, UnaryOperator<String> key) {
            Map<String, Integer> positions = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                positions.merge(key.apply(names.get(i)), i, (first, second) -> AMBIGUOUS);
            }
            return new Index(key, positions);
        }
    }
}
