package dev.sluice.operations.aggregate;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.ColumnType;
import java.util.Map;

/** What can be worked out of a column. */
enum Op {
    SUM,
    MEAN,
    MIN,
    MAX,
    COUNT,
    FIRST,
    LAST,
    STD,
    MEDIAN,
    N_UNIQUE,
    NULL_COUNT;

    static final ValueType<Op> TYPE = ValueTypes.choice(
            Op.class,
            Map.of(
                    "avg",
                    MEAN,
                    "average",
                    MEAN,
                    "len",
                    COUNT,
                    "stddev",
                    STD,
                    "distinct",
                    N_UNIQUE,
                    "nulls",
                    NULL_COUNT));

    boolean needsNumbers() {
        return this == SUM || this == MEAN || this == STD || this == MEDIAN;
    }

    /** Whether it has to remember each different value. */
    boolean needsAllValues() {
        return this == MEDIAN || this == N_UNIQUE;
    }

    /** The type of its result for a column of this type. */
    ColumnType resultType(ColumnType column) {
        boolean floats = column.kind() == ColumnType.Kind.FLOAT;
        return switch (this) {
            case COUNT, N_UNIQUE, NULL_COUNT -> ColumnType.BIGINT;
            case MIN, MAX, FIRST, LAST -> column;
            case STD -> ColumnType.DOUBLE;
            case MEAN -> column.kind() == ColumnType.Kind.DECIMAL ? ColumnType.DECIMAL : ColumnType.DOUBLE;
            case MEDIAN -> floats ? ColumnType.DOUBLE : ColumnType.DECIMAL;
            case SUM ->
                switch (column.kind()) {
                    case INTEGER -> ColumnType.BIGINT;
                    case FLOAT -> ColumnType.DOUBLE;
                    default -> ColumnType.DECIMAL;
                };
        };
    }
}
