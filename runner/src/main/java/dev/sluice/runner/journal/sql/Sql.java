package dev.sluice.runner.journal.sqlite;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs statements with parameters on one connection. */
final class Sql {
    private final Connection connection;

    /** Makes a value of the present row. */
    interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Runs one statement or several, with no parameters. */
    void execute(String statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(statements);
        }
    }

    void update(String statement, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, Parameters.of(parameters).values());
            prepared.executeUpdate();
        }
    }

    /** Runs the statement once for each item, with the parameters that are made of it. */
    <T> void forEach(Collection<T> items, String statement, Function<T, Parameters> parameters) throws SQLException {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            for (T item : items) {
                bind(prepared, parameters.apply(item).values());
                prepared.executeUpdate();
            }
        }
    }

    <T> List<T> list(String query, Mapper<T> mapper, @Nullable Object... parameters) throws SQLException {
        return listForEach(List.of(Parameters.of(parameters)), query, same -> same, mapper);
    }

    /** All the rows that the query gives for each of the items. */
    <I, T> List<T> listForEach(Collection<I> items, String query, Function<I, Parameters> parameters, Mapper<T> mapper)
            throws SQLException {
        List<T> found = new ArrayList<>();
        try (PreparedStatement prepared = connection.prepareStatement(query)) {
            for (I item : items) {
                bind(prepared, parameters.apply(item).values());
                try (ResultSet rows = prepared.executeQuery()) {
                    while (rows.next()) {
                        found.add(mapper.map(rows));
                    }
                }
            }
        }
        return found;
    }

    void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            LoggerFactory.getLogger(Sql.class).debug("Could not close the journal", failure);
        }
    }

    private static void bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }
}
