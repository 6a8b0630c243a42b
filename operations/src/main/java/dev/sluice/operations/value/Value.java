package dev.sluice.operations.value;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.data.Values;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A scalar, a {@link MapValue} or a {@link Sequence}. It never changes, and may be shared between threads. */
public sealed interface Value permits Value.Null, Value.Bool, Value.Numeric, Value.Text, MapValue, Sequence {
    Value NULL = new Null();
    Value TRUE = new Bool(true);
    Value FALSE = new Bool(false);

    static Value of(boolean value) {
        return value ? TRUE : FALSE;
    }

    static Value of(long value) {
        return new Int(value);
    }

    static Value of(double value) {
        return new Real(value);
    }

    static Value of(BigDecimal value) {
        return new Decimal(value);
    }

    static Value of(String value) {
        return new Text(value);
    }

    /** A cell of a row. Dates, times and bytes become the text that a file would hold. */
    static Value ofCell(@Nullable Object cell) {
        if (cell == null) {
            return NULL;
        } else if (cell instanceof String text) {
            return new Text(text);
        } else if (cell instanceof Long number) {
            return new Int(number);
        } else if (cell instanceof BigDecimal number) {
            return new Decimal(number);
        } else if (cell instanceof Double number) {
            return new Real(number);
        } else if (cell instanceof Boolean truth) {
            return of(truth.booleanValue());
        }
        return new Text(Values.text(cell));
    }

    /** Reads plain scalars by YAML's core schema, in which {@code yes} and {@code no} are text. */
    static Value ofYaml(Node node) {
        return YamlValues.read(node);
    }

    /** False for null, {@code false}, zero, NaN, and whatever is empty. */
    boolean isTruthy();

    /** How a message calls a value of this kind: "a text". */
    String description();

    /** What a template prints for it: nothing for null, {@code [a, b]} for a list, {@code [object]} for a map. */
    String text();

    /** Compact JSON. {@link ValueWriter} writes a large value without holding its text. */
    String toJson();

    /** As the cell of a row: a list or a map is its JSON text. */
    @Nullable
    Object toCell();

    /** No value. */
    record Null() implements Value {
        @Override
        public boolean isTruthy() {
            return false;
        }

        @Override
        public String description() {
            return "null";
        }

        @Override
        public String text() {
            return "";
        }

        @Override
        public String toJson() {
            return "null";
        }

        @Override
        public @Nullable Object toCell() {
            return null;
        }
    }

    /** True or false. */
    record Bool(boolean value) implements Value {
        @Override
        public boolean isTruthy() {
            return value;
        }

        @Override
        public String description() {
            return "a boolean";
        }

        @Override
        public String text() {
            return String.valueOf(value);
        }

        @Override
        public String toJson() {
            return text();
        }

        @Override
        public Boolean toCell() {
            return value;
        }
    }

    /** A number of any kind. */
    sealed interface Numeric extends Value permits Int, Decimal, Real {
        double toDouble();

        /** Its digits as they are printed. It must be {@linkplain #isFinite finite}. */
        BigDecimal toDecimal();

        default boolean isFinite() {
            return true;
        }

        @Override
        default String description() {
            return "a number";
        }

        @Override
        default String toJson() {
            return text();
        }
    }

    /** An integer of 64 bits. */
    record Int(long value) implements Numeric {
        @Override
        public double toDouble() {
            return (double) value;
        }

        @Override
        public BigDecimal toDecimal() {
            return BigDecimal.valueOf(value);
        }

        @Override
        public boolean isTruthy() {
            return value != 0;
        }

        @Override
        public String text() {
            return Long.toString(value);
        }

        @Override
        public Long toCell() {
            return value;
        }
    }

    /** An exact number, which keeps its scale: {@code 19.90}. */
    record Decimal(BigDecimal value) implements Numeric {
        @Override
        public double toDouble() {
            return value.doubleValue();
        }

        @Override
        public BigDecimal toDecimal() {
            return value;
        }

        @Override
        public boolean isTruthy() {
            return value.signum() != 0;
        }

        @Override
        public String text() {
            return value.toPlainString();
        }

        @Override
        public BigDecimal toCell() {
            return value;
        }
    }

    /** A floating-point number. It prints with the fewest digits that tell it apart, and with no exponent. */
    record Real(double value) implements Numeric {
        @Override
        public double toDouble() {
            return value;
        }

        @Override
        public BigDecimal toDecimal() {
            return new BigDecimal(text());
        }

        @Override
        public boolean isFinite() {
            return Double.isFinite(value);
        }

        @Override
        public boolean isTruthy() {
            return value != 0 && !Double.isNaN(value);
        }

        @Override
        public String text() {
            return Floats.plain(value);
        }

        @Override
        public String toJson() {
            return Floats.json(value);
        }

        @Override
        public Double toCell() {
            return value;
        }
    }

    /** Characters. */
    record Text(String value) implements Value {
        @Override
        public boolean isTruthy() {
            return !value.isEmpty();
        }

        @Override
        public String description() {
            return "a text";
        }

        @Override
        public String text() {
            return value;
        }

        @Override
        public String toJson() {
            return "\"" + ValueWriter.jsonEscaped(value) + "\"";
        }

        @Override
        public String toCell() {
            return value;
        }
    }
}
