package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.DataUri;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads a table or a query, whole or by ranges of keys, each time in a session of its own.
 *
 * @param doing what messages call it: {@code read table orders}
 */
record OrderedReads(Database database, DataUri uri, String doing, Database.Question<TableQueries> queries) {
    Schema schema(Cancellation cancellation) {
        return database.ask(doing, cancellation, session -> {
            TableQueries found = queries.answer(session);
            return database.dialect().typesToRead(session, found.all(), found.declared());
        });
    }

    RowReader open(ReadOptions options, Cancellation cancellation) {
        return open(options, cancellation, TableQueries::all);
    }

    RowReader openBetween(
            List<String> columns,
            Optional<List<String>> lowest,
            List<String> highest,
            ReadOptions options,
            Cancellation cancellation) {
        return open(options, cancellation, found -> found.between(found.key(columns), lowest, highest));
    }

    Optional<List<String>> greatestKey(List<String> columns, Cancellation cancellation) {
        return database.ask(doing, cancellation, session -> {
            TableQueries found = queries.answer(session);
            Schema key = found.key(columns);
            found.requireNoNulls(key);
            try (RowReader rows =
                    ResultRows.open(session, database.dialect(), found.greatest(key), key, uri, ReadOptions.DEFAULT)) {
                return Optional.ofNullable(rows.next()).map(OrderedReads::firstKey);
            }
        });
    }

    private static List<String> firstKey(RowBatch top) {
        List<String> values = new ArrayList<>();
        for (int column = 0; column < top.schema().size(); column++) {
            Object value = top.get(0, column);
            if (value == null) {
                throw top.refuse(0, column, "a cursor column holds a null.");
            }
            values.add(Values.text(value));
        }
        return values;
    }

    private RowReader open(ReadOptions options, Cancellation cancellation, Selection selection) {
        Session session = database.read(cancellation);
        try {
            return session.call(doing, () -> {
                TableQueries found = queries.answer(session);
                return ResultRows.open(session, database.dialect(), selection.of(found), found.declared(), uri, options)
                        .closing(session, database.dialect());
            });
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    private interface Selection {
        Query of(TableQueries queries) throws SQLException;
    }
}
