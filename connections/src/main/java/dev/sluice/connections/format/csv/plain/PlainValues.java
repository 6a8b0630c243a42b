package dev.sluice.connections.format.csv.plain;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.failure.Place;
import java.util.EnumSet;
import java.util.Set;

/**
 * Finds the type of one column of a {@link PlainCsv}. The choice is left to {@link Inference}, which is spared the
 * values that have a standard form that it has seen already.
 */
final class PlainValues {
    private static final int MOST_FRACTION_DIGITS = 20;
    private static final int MOST_IN_DOUBT = 1000;
    private static final int END_OF_MICROS = "2026-01-31T09:05:00.123456".length();
    private static final int OFFSET_LENGTH = "+01:00".length();

    private enum Form {
        INTEGER,
        DECIMAL,
        BOOLEAN,
        DATE,
        TIMESTAMP,
        TIMESTAMP_WITH_OFFSET,
        OTHER
    }

    private final Schema schema;
    private final Inference inference;
    private final NumberReader numbers;
    private final DateReader dates;
    private final Set<Form> forms = EnumSet.noneOf(Form.class);
    private boolean text;
    private boolean blanks;
    private int inDoubt;
    private int wholeDigits;
    private int fractionDigits;

    PlainValues(Column column) {
        Notation notation = column.notation();
        this.schema = Schema.of(column);
        this.inference = new Inference(schema);
        this.numbers = new NumberReader(notation.decimalSeparator(), notation.evidence());
        this.dates = new DateReader(notation.dateFormat(), notation.evidence());
    }

    /** Once it is, no further value can change that. */
    boolean isText() {
        return text;
    }

    /** Returns whether the column may still turn out to be plain. */
    boolean add(String value) {
        Form form = formOf(value);
        if (form == Form.OTHER && Blanks.isBlank(value)) {
            blanks = true;
        } else if (forms.add(form) || form == Form.OTHER) {
            inference.add(RowBatch.builder(schema, "", Place.Unit.ROW)
                    .add(1, new Object[] {value})
                    .build());
            text = inference.result().column(0).type().kind() == ColumnType.Kind.TEXT;
            return text || ++inDoubt < MOST_IN_DOUBT;
        }
        return true;
    }

    boolean arePlain() {
        return text || forms.isEmpty() || !(blanks || forms.contains(Form.OTHER));
    }

    PlainCsv.PlainColumn result() {
        return new PlainCsv.PlainColumn(inference.result().column(0), !forms.isEmpty(), wholeDigits, fractionDigits);
    }

    private Form formOf(String value) {
        int point = numbers.plainPoint(value);
        if (point >= 0) {
            return formOfNumber(value.charAt(0) == '-' ? point - 1 : point, Math.max(0, value.length() - point - 1));
        }
        return switch (dates.isoForm(value)) {
            case DATE -> Form.DATE;
            case TIMESTAMP -> value.length() <= END_OF_MICROS ? Form.TIMESTAMP : Form.OTHER;
            case TIMESTAMP_WITH_OFFSET ->
                value.length() - (value.endsWith("Z") ? 1 : OFFSET_LENGTH) <= END_OF_MICROS
                        ? Form.TIMESTAMP_WITH_OFFSET
                        : Form.OTHER;
            case OTHER ->
                switch (value) {
                    case "true", "false", "True", "False", "TRUE", "FALSE" -> Form.BOOLEAN;
                    default -> Form.OTHER;
                };
        };
    }

    private Form formOfNumber(int whole, int fraction) {
        if (whole > NumberReader.MOST_WHOLE_DIGITS || fraction > MOST_FRACTION_DIGITS) {
            return Form.OTHER;
        }
        wholeDigits = Math.max(wholeDigits, whole);
        fractionDigits = Math.max(fractionDigits, fraction);
        return fraction == 0 ? Form.INTEGER : Form.DECIMAL;
    }
}
