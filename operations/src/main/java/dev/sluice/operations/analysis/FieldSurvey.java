package dev.sluice.operations.analysis;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.data.text.Numeral;
import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.regex.Pattern;

/** Looks at all the values of one column, which may come from several resources. */
final class FieldSurvey {
    private static final int NANOS_IN_MICRO = 1000;
    private static final Pattern FINE_SECONDS = Pattern.compile(":\\d\\d[.,]\\d{6}0*[1-9]");
    private static final int SHORTEST_FINE_TIME = "00:00:00.0000001".length();

    private final Inference inference;
    private boolean filled;
    private boolean mayBeNumbers = true;
    private int whole;
    private int fraction;
    private boolean finerThanMicros;

    FieldSurvey(String name) {
        this.inference = new Inference(Schema.of(new Column(name, ColumnType.UNTYPED)));
    }

    /** The batch has this column alone. */
    void add(RowBatch batch) {
        inference.add(batch);
        Column column = batch.schema().column(0);
        if (filled && inference.result().column(0).type().kind() == ColumnType.Kind.TEXT) {
            return;
        }
        NumberReader numbers = new NumberReader(
                column.notation().decimalSeparator(), column.notation().evidence());
        for (int row = 0; row < batch.size(); row++) {
            Object value = batch.get(row, 0);
            if (value instanceof String text) {
                addText(text, numbers);
            } else if (value != null) {
                addTyped(value);
            }
        }
    }

    Profile.Field result() {
        return new Profile.Field(inference.result().column(0), filled, new Digits(whole, fraction, finerThanMicros));
    }

    private void addText(String text, NumberReader numbers) {
        if (Blanks.isBlank(text)) {
            return;
        }
        filled = true;
        if (mayBeNumbers) {
            int point = numbers.plainPoint(text);
            if (point >= 0) {
                addDigits(text.charAt(0) == '-' ? point - 1 : point, text.length() - point - 1);
            } else {
                numbers.recognise(text)
                        .map(Numeral::value)
                        .ifPresentOrElse(this::addNumber, () -> mayBeNumbers = false);
            }
        }
        if (!finerThanMicros && text.length() >= SHORTEST_FINE_TIME) {
            finerThanMicros = FINE_SECONDS.matcher(text).find();
        }
    }

    private void addTyped(Object value) {
        filled = true;
        if (value instanceof BigDecimal decimal) {
            addNumber(decimal);
        } else if (value instanceof Long integer) {
            addNumber(BigDecimal.valueOf(integer));
        } else if (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            finerThanMicros |= time.get(ChronoField.NANO_OF_SECOND) % NANOS_IN_MICRO != 0;
        }
    }

    private void addNumber(BigDecimal number) {
        addDigits(number.precision() - number.scale(), number.scale());
    }

    private void addDigits(int before, int after) {
        whole = Math.max(whole, before);
        fraction = Math.max(fraction, after);
    }
}
