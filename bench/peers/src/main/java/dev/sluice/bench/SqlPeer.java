package dev.sluice.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.StringJoiner;

/** Runs each line on an embedded database, and answers with the first row that it gives. */
public final class SqlPeer {
    private SqlPeer() {}

    public static void main(String[] arguments) throws Exception {
        String url = arguments[0];
        var settings = new Properties();
        if (url.startsWith("jdbc:duckdb:")) {
            settings.setProperty("autoinstall_known_extensions", "false");
            settings.setProperty("autoload_known_extensions", "false");
        }
        try (Connection database = DriverManager.getConnection(url, settings)) {
            Requests.serve(sql -> run(database, sql));
        }
    }

    private static String run(Connection database, String sql) throws SQLException {
        var answer = new StringJoiner(" ");
        try (Statement statement = database.createStatement()) {
            if (statement.execute(sql)) {
                ResultSet rows = statement.getResultSet();
                int columns = rows.next() ? rows.getMetaData().getColumnCount() : 0;
                for (int column = 1; column <= columns; column++) {
                    answer.add(rows.getString(column));
                }
            }
        }
        return answer.toString();
    }
}
