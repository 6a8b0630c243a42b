package dev.sluice.connections.system.jdbc.value;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import java.math.BigDecimal;

/** For a database whose decimals all have a fixed scale. Its {@code wide} one stands in for a decimal of any size. */
public final class FixedDecimals {
    private FixedDecimals() {}

    /** The type if the database has it, else the nearest that it has. */
    public static ColumnType within(ColumnType type, ColumnType wide, int finestScale) {
        if (!type.isBounded() || type.scale() == ColumnType.UNBOUNDED) {
            return wide;
        }
        int scale = Math.max(0, type.scale());
        long digits = Math.max(0L, (long) type.size() - type.scale()) + scale;
        if (digits <= wide.size() && scale <= finestScale) {
            return ColumnType.decimal((int) digits, scale);
        }
        return ColumnType.decimal(wide.size(), Math.min(scale, wide.scale()));
    }

    /** The zeros that fill up the wide type's scale say nothing about a value, and are left off. */
    public static ValueReader reader(ColumnType type, ColumnType wide) {
        ValueReader standard = ValueReader.standard(type);
        if (!type.equals(wide)) {
            return standard;
        }
        return (row, column) -> {
            if (standard.read(row, column) instanceof BigDecimal value) {
                BigDecimal shortest = value.stripTrailingZeros();
                return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
            }
            return null;
        };
    }
}
