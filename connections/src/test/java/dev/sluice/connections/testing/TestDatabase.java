package dev.sluice.connections.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;

/** A database as another program sees it: through plain JDBC, with a connection of its own for each call. */
public record TestDatabase(String url) {
    /** With the settings that Sluice gives it, since the connections of one process to a file must agree on them. */
    public static TestDatabase duckDb(Path file) {
        return new TestDatabase("jdbc:duckdb:" + file
                + ";autoinstall_known_extensions=false;autoload_known_extensions=false;jdbc_stream_results=true");
    }

    /** An HSQLDB in memory, which stands for any database that Sluice has no dialect for. */
    public static TestDatabase ofAnotherKind() {
        return new TestDatabase("jdbc:hsqldb:mem:" + UUID.randomUUID() + ";hsqldb.tx=mvcc");
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url);
    }

    /** Runs the statements, each of which commits by itself. */
    public void execute(String... statements) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** A line for each row, with {@code |} between its values and {@code null} for a null. */
    public List<String> rows(String query) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row.toString());
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** The one number that the query gives. */
    public long number(String query) {
        return Long.parseLong(String.join(" ", rows(query)));
    }
}
