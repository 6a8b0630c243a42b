package dev.sluice.operations.aggregate;

import dev.sluice.connections.data.ColumnType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The sum, mean and spread of numbers of one kind. Integers and decimals are summed exactly. */
final class Moments {
    private static final int MEAN_DIGITS = 16;
    private static final int MEAN_EXTRA_SCALE = 4;

    private final ColumnType.Kind kind;
    private final DoubleSummaryStatistics floats = new DoubleSummaryStatistics();
    private BigDecimal exact = BigDecimal.ZERO;
    private long count;
    private @Nullable Number first;
    private double runningMean;
    private double squares;

    Moments(ColumnType.Kind kind) {
        this.kind = kind;
    }

    void add(Number value, boolean withSpread) {
        count++;
        if (value instanceof Double real) {
            floats.accept(real);
        } else {
            exact = exact.add(decimal(value));
        }
        if (withSpread) {
            // Welford's method, which subtracts no two large sums.
            double offset = offsetFromFirst(value);
            double step = offset - runningMean;
            runningMean += step / (double) count;
            squares += step * (offset - runningMean);
        }
    }

    Number sum() {
        if (kind == ColumnType.Kind.FLOAT) {
            return floats.getSum();
        }
        boolean fitsLong =
                kind == ColumnType.Kind.INTEGER && exact.toBigInteger().bitLength() < Long.SIZE;
        return fitsLong ? Long.valueOf(exact.longValue()) : exact;
    }

    @Nullable
    Number mean() {
        if (count == 0) {
            return null;
        }
        return switch (kind) {
            case FLOAT -> floats.getAverage();
            case INTEGER ->
                exact.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
            default -> meanOf(exact, count);
        };
    }

    @Nullable
    Double standardDeviation() {
        return count < 2 ? null : Math.sqrt(squares / (double) (count - 1));
    }

    /** With at least the scale of the sum, and no zeros beyond it: 36.80, 0.125 and 0.3333333333333333. */
    static BigDecimal meanOf(BigDecimal sum, long count) {
        MathContext digits = new MathContext(Math.max(MEAN_DIGITS, sum.precision() + MEAN_EXTRA_SCALE));
        BigDecimal mean = sum.divide(BigDecimal.valueOf(count), digits).stripTrailingZeros();
        return mean.setScale(Math.max(mean.scale(), Math.max(sum.scale(), 0)));
    }

    static BigDecimal decimal(Number exactNumber) {
        return exactNumber instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(exactNumber.longValue());
    }

    /** Large numbers that lie close together would lose their differences as floats. */
    private double offsetFromFirst(Number value) {
        if (first == null) {
            first = value;
        }
        return value instanceof Double real
                ? real - first.doubleValue()
                : decimal(value).subtract(decimal(first)).doubleValue();
    }
}
