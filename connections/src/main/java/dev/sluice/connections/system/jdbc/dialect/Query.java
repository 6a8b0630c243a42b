package dev.sluice.connections.system.jdbc.dialect;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** A query and the values of its parameters. */
public record Query(String sql, List<Parameter> parameters) {
    /** A value, and the way to set it. */
    public record Parameter(Binder binder, Object value) {}

    public Query(String sql) {
        this(sql, List.of());
    }

    public void bind(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            parameters.get(i).binder().bind(statement, i + 1, parameters.get(i).value());
        }
    }
}
