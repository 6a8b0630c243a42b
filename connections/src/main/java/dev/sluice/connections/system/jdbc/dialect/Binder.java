package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.BadValueException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;

/** Converts one column's values and sets them as a statement's parameter. It is chosen once, outside the row loop. */
public interface Binder {
    /** A value that would not arrive exactly is a {@link BadValueException}. */
    void bind(PreparedStatement statement, int parameter, Object value) throws SQLException;

    default void bindNull(PreparedStatement statement, int parameter) throws SQLException {
        statement.setNull(parameter, Types.NULL);
    }
}
