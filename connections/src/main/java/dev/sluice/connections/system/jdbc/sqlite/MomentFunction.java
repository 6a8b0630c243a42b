package dev.sluice.connections.system.jdbc.sqlite;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.sqlite.Function;

/**
 * The SQL function {@code sluice_moment(text)}, whose results sort as the times that the texts spell. The texts
 * themselves do not: they may have a space or a {@code T}, any number of digits, and any offset.
 */
final class MomentFunction extends Function {
    static final String NAME = "sluice_moment";

    private static final DateTimeFormatter FIXED_WIDTH =
            DateTimeFormatter.ofPattern("[uuuu-MM-dd'T']HH:mm:ss.SSSSSSSSS", Locale.ROOT);
    private static final int SQLITE_INTEGER = 1;
    private static final int SQLITE_FLOAT = 2;

    static void register(Connection connection) throws SQLException {
        Function.create(connection, NAME, new MomentFunction(), 1, Function.FLAG_DETERMINISTIC);
    }

    /** A value that spells no time is given back as it is. */
    @Override
    protected void xFunc() throws SQLException {
        switch (value_type(0)) {
            case SQLITE_INTEGER -> result(value_long(0));
            case SQLITE_FLOAT -> result(value_double(0));
            default -> {
                String text = value_text(0);
                result(text == null ? null : sortable(text));
            }
        }
    }

    private static String sortable(String text) {
        TemporalAccessor moment = StoredValues.moment(text);
        if (moment instanceof OffsetDateTime timestamp) {
            return FIXED_WIDTH.format(timestamp.withOffsetSameInstant(ZoneOffset.UTC));
        }
        return moment == null ? text : FIXED_WIDTH.format(moment);
    }
}
