package dev.sluice.connections.data;

import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.data.text.Numeral;
import dev.sluice.connections.data.text.UnreadableException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The types that could still hold every value seen in one column. Each value can only strike some out. */
final class Candidates {
    /** The narrowest first. A float comes after a decimal, so that it is chosen only for an exponent. */
    private static final List<ColumnType> PREFERRED = List.of(
            ColumnType.BOOLEAN,
            ColumnType.DATE,
            ColumnType.TIMESTAMP,
            ColumnType.TIMESTAMP_TZ,
            ColumnType.BIGINT,
            ColumnType.DECIMAL,
            ColumnType.DOUBLE,
            ColumnType.TIME,
            ColumnType.BINARY,
            ColumnType.JSON);

    // Sets of kinds are bits, since one is worked out for every value of a file.
    private static final int NONE = 0;
    private static final int ALL = -1;
    private static final int BOOLEAN = bit(Kind.BOOLEAN);
    private static final int FLOAT = bit(Kind.FLOAT);
    private static final int DECIMAL = bit(Kind.DECIMAL) | FLOAT;
    private static final int INTEGER = bit(Kind.INTEGER) | DECIMAL;
    private static final int TIMESTAMP = bit(Kind.TIMESTAMP);
    private static final int TIMESTAMP_TZ = bit(Kind.TIMESTAMP_TZ);
    private static final int DATE = bit(Kind.DATE) | TIMESTAMP;

    private final Set<ColumnType> givenTypes = new HashSet<>();
    private int kinds = ALL;
    private boolean sawText;

    private Notation notation = Notation.STANDARD;
    private NumberReader numbers = notation.numbers();
    private DateReader dates = notation.dates();

    Candidates(ColumnType type) {
        if (type.kind() != Kind.UNTYPED) {
            addType(type);
        }
    }

    void add(RowBatch batch, int index) {
        Column column = batch.schema().column(index);
        if (column.type().kind() == Kind.UNTYPED) {
            addTexts(batch, index, column.notation());
        } else {
            addType(column.type());
            addTypedValues(batch, index);
        }
    }

    void add(Candidates other) {
        givenTypes.addAll(other.givenTypes);
        kinds &= other.kinds;
        sawText |= other.sawText;
    }

    ColumnType choose() {
        if (!sawText && givenTypes.size() <= 1) {
            return givenTypes.stream().findAny().orElse(ColumnType.TEXT);
        }
        return PREFERRED.stream()
                .filter(type -> allows(bit(type.kind())))
                .findFirst()
                .orElse(ColumnType.TEXT);
    }

    private void addType(ColumnType type) {
        givenTypes.add(type);
        kinds &= switch (type.kind()) {
            case INTEGER -> INTEGER;
            case DECIMAL -> DECIMAL;
            case DATE -> DATE;
            default -> bit(type.kind());
        };
    }

    /** A type does not tell whether its values would fit a float, should another resource bring one. */
    private void addTypedValues(RowBatch batch, int index) {
        for (int row = 0; row < batch.size() && allows(FLOAT); row++) {
            Object value = batch.get(row, index);
            if (value instanceof Long integer) {
                kinds &= unlessRounded(ALL, BigDecimal.valueOf(integer));
            } else if (value instanceof BigDecimal decimal) {
                kinds &= unlessRounded(ALL, decimal);
            }
        }
    }

    private void addTexts(RowBatch batch, int index, Notation theirs) {
        if (!theirs.equals(notation)) {
            notation = theirs;
            numbers = theirs.numbers();
            dates = theirs.dates();
        }
        for (int row = 0; row < batch.size() && !(sawText && kinds == NONE); row++) {
            if (batch.get(row, index) instanceof String text && !Blanks.isBlank(text)) {
                sawText = true;
                kinds &= kindsOf(text);
            }
        }
    }

    private int kindsOf(String text) {
        int found = allows(INTEGER) ? asNumber(text) : NONE;
        // Only by a date-format can text be both a number and a date.
        if (allows(DATE | TIMESTAMP_TZ)
                && (found == NONE || notation.dateFormat().isPresent())) {
            found |= asDate(text);
        }
        return found == NONE && allows(BOOLEAN) ? asBoolean(text) : found;
    }

    private int asNumber(String text) {
        int point = numbers.plainPoint(text);
        if (point >= 0 && text.length() <= NumberConverter.ToFloat.DOUBLE_DIGITS) {
            return point == text.length() ? INTEGER : DECIMAL;
        }
        return numbers.recognise(text).map(this::kindsOfNumeral).orElse(NONE);
    }

    private int kindsOfNumeral(Numeral numeral) {
        int exact = numeral.fraction().isEmpty() ? INTEGER : DECIMAL;
        return unlessRounded(numeral.exponent().isEmpty() ? exact : FLOAT, numeral.value());
    }

    private int unlessRounded(int found, BigDecimal number) {
        return allows(FLOAT) && NumberConverter.ToFloat.fitsDouble(number) ? found : found & ~FLOAT;
    }

    private int asDate(String text) {
        return switch (dates.isoForm(text)) {
            case DATE -> DATE;
            case TIMESTAMP -> TIMESTAMP;
            case TIMESTAMP_WITH_OFFSET -> TIMESTAMP_TZ;
            case OTHER -> asLocalSpelling(text);
        };
    }

    private int asLocalSpelling(String text) {
        try {
            Temporal value = dates.read(text);
            if (value instanceof LocalTime || !TimeConverter.isInRange(value)) {
                return NONE;
            }
            if (value instanceof LocalDate) {
                return DATE;
            }
            return value instanceof LocalDateTime ? TIMESTAMP : TIMESTAMP_TZ;
        } catch (UnreadableException notADate) {
            return NONE;
        }
    }

    private static int asBoolean(String text) {
        String word = Blanks.strip(text).toLowerCase(Locale.ROOT);
        return word.equals("true") || word.equals("false") ? BOOLEAN : NONE;
    }

    private boolean allows(int someKinds) {
        return (kinds & someKinds) != NONE;
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private static int bit(Kind kind) {
        return 1 << kind.ordinal();
    }
}
