package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Converts one column's values and writes them as SQL literals. It is chosen once, outside the row loop. */
public interface Speller {
    /** A value that would not arrive exactly is a {@link BadValueException}. */
    String spell(Object value) throws SQLException;

    /** The standard literal for a value of one of the classes of {@link ColumnType.Kind}. */
    static String standard(Session session, Dialect dialect, @Nullable Object value) throws SQLException {
        if (value == null) {
            return "null";
        } else if (value instanceof byte[] bytes) {
            return "X'" + HexFormat.of().formatHex(bytes) + "'";
        }
        String text = Values.text(value);
        if (value instanceof Double real) {
            String approximate = text.contains("E") ? text : text + "E0";
            return Double.isFinite(real) ? approximate : "cast('" + text + "' as double precision)";
        } else if (value instanceof Number || value instanceof Boolean) {
            return text;
        } else if (value instanceof LocalDate) {
            return "date '" + text + "'";
        } else if (value instanceof LocalTime) {
            return "time '" + text + "'";
        } else if (value instanceof LocalDateTime) {
            return "timestamp '" + text.replace('T', ' ') + "'";
        } else if (value instanceof OffsetDateTime) {
            return "timestamp with time zone '" + text.replace('T', ' ').replace("Z", "+00:00") + "'";
        }
        return dialect.literal(session, text);
    }
}
