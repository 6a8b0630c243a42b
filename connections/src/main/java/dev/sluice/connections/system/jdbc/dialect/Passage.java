package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.system.jdbc.session.Session;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * How the server takes a value from one column to another.
 *
 * @param value the expression to write
 * @param doubts conditions, any of which holds for a value that might not arrive exactly
 */
public record Passage(String value, List<String> doubts) {
    public static Passage of(String value, String... doubts) {
        return new Passage(value, List.of(doubts));
    }

    /** Within one family of types, where any database is either exact or can be asked. */
    public static Optional<Passage> standard(String value, ColumnType from, ColumnType to) {
        if (from.equals(to)) {
            return Optional.of(of(value));
        } else if (isExactNumber(from) && isExactNumber(to)) {
            return number(value, from, to);
        } else if (from.kind() != to.kind() || to.kind() == Kind.OTHER || to.kind() == Kind.JSON) {
            return Optional.empty();
        } else if (to.kind() == Kind.FLOAT && from.size() != to.size()) {
            // The server would make 0.10000000149011612 of a single 0.1.
            return Optional.empty();
        } else if (from.size() <= to.size()) {
            return Optional.of(of(value));
        }
        return to.kind() == Kind.TEXT
                ? Optional.of(of(value, "char_length(" + value + ") > " + to.size()))
                : Optional.empty();
    }

    /** For a database whose casts take the names of its types: a value is exact if it comes back unchanged. */
    public static Optional<Passage> byCasts(
            Session session, Dialect dialect, String value, ColumnType from, ColumnType to) throws SQLException {
        Optional<Passage> plain = standard(value, from, to);
        if (plain.isPresent() || !castsFaithfully(from, to)) {
            return plain;
        }
        String there = "cast(" + value + " as " + dialect.typeName(session, to) + ")";
        // A cast to a text of limited length would cut what the comparison is to find.
        ColumnType back = from.kind() == Kind.TEXT ? ColumnType.TEXT : from;
        return Optional.of(of(there, "cast(" + there + " as " + dialect.typeName(session, back) + ") <> " + value));
    }

    /** The doubts about a number in a column of this precision and scale. */
    public static List<String> beyondDecimal(String value, ColumnType type) {
        String limit =
                BigDecimal.ONE.scaleByPowerOfTen(type.size() - type.scale()).toPlainString();
        return List.of(
                value + " <> round(" + value + ", " + type.scale() + ")",
                value + " >= " + limit,
                value + " <= -" + limit);
    }

    private static Optional<Passage> number(String value, ColumnType from, ColumnType to) {
        if (to.kind() == Kind.INTEGER) {
            if (from.kind() == Kind.INTEGER && from.size() <= to.size()) {
                return Optional.of(of(value));
            }
            long greatest = Long.MAX_VALUE >> (Long.SIZE - Math.min(to.size(), Long.SIZE));
            String outside = value + " not between " + -greatest + " - 1 and " + greatest;
            return Optional.of(of(value, value + " <> floor(" + value + ")", outside));
        } else if (!to.isBounded()) {
            return Optional.of(of(value));
        }
        return to.scale() == ColumnType.UNBOUNDED
                ? Optional.empty()
                : Optional.of(new Passage(value, beyondDecimal(value, to)));
    }

    /** The casts that, where they lose nothing, give what {@link Converters} gives. */
    private static boolean castsFaithfully(ColumnType from, ColumnType to) {
        return switch (from.kind()) {
            case INTEGER -> to.kind() == Kind.FLOAT || to.kind() == Kind.TEXT;
            case DECIMAL -> to.kind() == Kind.FLOAT;
            case FLOAT -> from.equals(ColumnType.DOUBLE) && isExactNumber(to);
            case TEXT -> isExactNumber(to) || to.kind() == Kind.DATE;
            case DATE -> to.kind() == Kind.TIMESTAMP || to.kind() == Kind.TEXT;
            case TIME, TIMESTAMP, TIMESTAMP_TZ, BINARY -> to.kind() == from.kind();
            default -> false;
        };
    }

    private static boolean isExactNumber(ColumnType type) {
        return type.kind() == Kind.INTEGER || type.kind() == Kind.DECIMAL;
    }
}
