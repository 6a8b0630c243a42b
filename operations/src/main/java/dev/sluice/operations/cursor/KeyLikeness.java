package dev.sluice.operations.cursor;

import java.math.BigDecimal;
import java.text.Collator;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Whether a database might hold two keys to be equal. It errs towards yes: that only makes a position remember a few
 * rows too many, where a wrong no would deliver rows again.
 */
final class KeyLikeness {
    private final Collator collator = Collator.getInstance(Locale.ROOT);

    KeyLikeness() {
        collator.setStrength(Collator.PRIMARY);
    }

    boolean mayTie(List<Object> one, List<Object> other) {
        // The last column is the likeliest to differ.
        for (int i = one.size() - 1; i >= 0; i--) {
            if (!mayBeEqual(one.get(i), other.get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean mayBeEqual(Object one, Object other) {
        if (one instanceof String a && other instanceof String b) {
            return a.stripTrailing().equalsIgnoreCase(b.stripTrailing())
                    || (!(isAscii(a) && isAscii(b)) && collator.equals(a, b));
        } else if (one instanceof BigDecimal a && other instanceof BigDecimal b) {
            return a.compareTo(b) == 0;
        } else if (one instanceof OffsetDateTime a && other instanceof OffsetDateTime b) {
            return a.isEqual(b);
        } else if (one instanceof Double a && other instanceof Double b) {
            return a.equals(b) || a.doubleValue() == b.doubleValue();
        }
        return Objects.deepEquals(one, other);
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 0x80);
    }
}
