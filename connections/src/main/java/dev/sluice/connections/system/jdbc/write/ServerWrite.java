package dev.sluice.connections.system.jdbc.write;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes a change with the rows of another table of the same database, none of which leaves the server. */
public final class ServerWrite {
    private final Session session;
    private final Dialect dialect;
    private final Statements statements;
    private final TableWrite write;
    private final String source;
    private final List<Passage> passages;
    private final boolean keyIsUnique;

    private ServerWrite(
            Session session,
            Dialect dialect,
            TableWrite write,
            String source,
            List<Passage> passages,
            boolean keyIsUnique) {
        this.session = session;
        this.dialect = dialect;
        this.statements = dialect.statements();
        this.write = write;
        this.source = source;
        this.passages = passages;
        this.keyIsUnique = keyIsUnique;
    }

    /**
     * Empty if the server cannot be trusted with the types.
     *
     * @param sourceColumns one for each column of the change
     */
    public static Optional<ServerWrite> plan(
            Session session, Dialect dialect, Relation source, List<String> sourceColumns, TableWrite write)
            throws SQLException {
        Schema schema = dialect.catalog().structure(session, source).schema();
        List<Passage> passages = new ArrayList<>();
        Set<String> sourceKey = new HashSet<>();
        for (int i = 0; i < sourceColumns.size(); i++) {
            String name = sourceColumns.get(i);
            int index = schema.names().indexOf(name);
            if (index < 0) {
                return Optional.empty();
            }
            ColumnType from = schema.column(index).type();
            Column to = write.change().columns().get(i);
            Optional<Passage> passage = dialect.statements().passage(session, dialect.quote(name), from, to.type());
            if (passage.isEmpty()) {
                return Optional.empty();
            }
            if (write.change().key().contains(to.name())
                    && !dialect.statements()
                            .compareAlike(
                                    session, source.name(), name, write.table().name(), to.name())) {
                return Optional.empty();
            }
            passages.add(passage.get());
            if (write.change().key().contains(to.name())
                    && from.kind() == to.type().kind()) {
                sourceKey.add(name);
            }
        }
        boolean keyIsUnique = !schema.primaryKey().isEmpty() && sourceKey.containsAll(schema.primaryKey());
        ServerWrite planned =
                new ServerWrite(session, dialect, write, dialect.quote(source.name()), passages, keyIsUnique);
        return planned.canKeepOrder() ? Optional.of(planned) : Optional.empty();
    }

    /** Returns the number of the source's rows. */
    public long run() throws SQLException {
        requireExact();
        long count = change();
        // Each statement may see what others have committed since the last.
        requireExact();
        return count;
    }

    /** Of a key that repeats the last row wins, so the server must be able to tell which that is. */
    private boolean canKeepOrder() throws SQLException {
        RowChange.Action action = write.change().action();
        boolean orderMatters = action != RowChange.Action.INSERT && action != RowChange.Action.DELETE && !keyIsUnique;
        return !orderMatters || statements.rowNumber(session).isPresent();
    }

    private long change() throws SQLException {
        RowChange.Action action = write.change().action();
        if (action == RowChange.Action.INSERT) {
            int inserted = session.execute(statements.insertFrom(write, rows("")));
            // A trigger that puts the rows elsewhere leaves them uncounted.
            return inserted > 0 ? inserted : count();
        } else if (action == RowChange.Action.DELETE) {
            session.execute(statements.deleteFrom(write, rows("")));
            return count();
        }
        String rows = keyIsUnique || !repeatsKeys() ? rows("") : lastOfEachKey();
        if (!write.change().others().isEmpty()) {
            session.execute(statements.updateFrom(write, rows));
        }
        if (action.addsRows()) {
            session.execute(statements.insertMissing(write, rows));
        }
        return count();
    }

    private void requireExact() throws SQLException {
        String doubts =
                passages.stream().flatMap(passage -> passage.doubts().stream()).collect(joining(" or "));
        if (!doubts.isEmpty()
                && session.findsAny("select 1 from " + source + " where " + doubts + " " + dialect.firstRowOnly())) {
            throw new RefusedException(
                    session.failures().sentence(write.change().doing(), "a value of " + source + " would be changed."),
                    null);
        }
    }

    private long count() throws SQLException {
        return session.query("select count(*) from " + source, row -> row.getLong(1))
                .get(0);
    }

    /** The source under the target's names and types, with {@code more} at the end of its columns. */
    private String rows(String more) {
        List<String> names = write.change().names();
        return IntStream.range(0, names.size())
                .mapToObj(i -> passages.get(i).value() + " as " + dialect.quote(names.get(i)))
                .collect(joining(", ", "(select ", more + " from " + source + ")"));
    }

    private boolean repeatsKeys() throws SQLException {
        return session.findsAny("select 1 from %s sluice_all group by %s having count(*) > 1 %s"
                .formatted(rows(""), dialect.quoteAll(write.change().key()), dialect.firstRowOnly()));
    }

    /** Last in the order in which the source would be read. Rows with a null in their key are all kept. */
    private String lastOfEachKey() throws SQLException {
        String number = statements.rowNumber(session).orElseThrow();
        String columns = dialect.quoteAll(write.change().names());
        List<String> key = write.change().key();
        String ranked = "select %s, row_number() over (partition by %s order by sluice_row desc) as sluice_rank from %s"
                .formatted(columns, dialect.quoteAll(key), rows(", " + number + " as sluice_row"));
        String keyless = key.stream()
                .map(name -> " or " + dialect.quote(name) + " is null")
                .collect(joining());
        return "(select " + columns + " from (" + ranked + " sluice_all) sluice_ranked where sluice_rank = 1" + keyless
                + ")";
    }
}
