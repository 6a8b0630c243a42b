package dev.sluice.runner.journal.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs statements with parameters on one connection, in as few round trips as can be. */
public final class Sql {
    private static final int MOST_ITEMS_AT_ONCE = 1000;

    private final Connection connection;
    private final UnaryOperator<String> storable;

    /** Makes a value of the present row. */
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    /** {@code storable} makes a text fit for the database. */
    public Sql(Connection connection, UnaryOperator<String> storable) {
        this.connection = connection;
        this.storable = storable;
    }

    /** Runs one statement or several, with no parameters and no results. */
    public void execute(String statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(statements);
        }
    }

    /** Gives the number of rows that were changed. */
    public int update(String statement, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, Parameters.of(parameters));
            return prepared.executeUpdate();
        }
    }

    public <T> List<T> list(String query, Mapper<T> mapper, @Nullable Object... parameters) throws SQLException {
        List<T> found = new ArrayList<>();
        collect(query, Parameters.of(parameters), mapper, found);
        return found;
    }

    public boolean findsAny(String query, @Nullable Object... parameters) throws SQLException {
        return !list(query, row -> true, parameters).isEmpty();
    }

    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            LoggerFactory.getLogger(Sql.class).debug("Could not close the journal", failure);
        }
    }

    /** Runs the statement once for each item, with the parameters that are made of it. */
    <T> void forEach(Collection<T> items, String statement, Function<T, Parameters> parameters) throws SQLException {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            int batched = 0;
            for (T item : items) {
                bind(prepared, parameters.apply(item));
                prepared.addBatch();
                if (++batched % MOST_ITEMS_AT_ONCE == 0 || batched == items.size()) {
                    prepared.executeBatch();
                }
            }
        }
    }

    /** Runs a query that finds the items, some at a time, in the table {@code given (item)}. */
    <T> List<T> listAmong(Collection<?> items, String query, Mapper<T> mapper, Object... parameters)
            throws SQLException {
        List<?> all = List.copyOf(items);
        List<T> found = new ArrayList<>();
        for (int from = 0; from < all.size(); from += MOST_ITEMS_AT_ONCE) {
            List<?> some = all.subList(from, Math.min(all.size(), from + MOST_ITEMS_AT_ONCE));
            String given = "with given (item) as (values (?)" + ", (?)".repeat(some.size() - 1) + ") ";
            collect(given + query, Parameters.of(some.toArray()).and(parameters), mapper, found);
        }
        return found;
    }

    private <T> void collect(String query, Parameters parameters, Mapper<T> mapper, List<T> found) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(query)) {
            bind(prepared, parameters);
            try (ResultSet rows = prepared.executeQuery()) {
                while (rows.next()) {
                    found.add(mapper.map(rows));
                }
            }
        }
    }

    private void bind(PreparedStatement statement, Parameters parameters) throws SQLException {
        int number = 0;
        for (Object value : parameters.values()) {
            statement.setObject(++number, value instanceof String text ? storable.apply(text) : value);
        }
    }
}
