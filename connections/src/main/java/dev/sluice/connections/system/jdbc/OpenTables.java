package dev.sluice.connections.system.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Relation;
import dev.sluice.connections.system.jdbc.dialect.Structure;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.dialect.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The tables as one transaction sees them: each looked up once, and with those that it made itself. */
final class OpenTables {
    private final Session session;
    private final Dialect dialect;
    private final TableFinder finder;
    private final TableMaker maker;
    private final Map<String, Optional<Table>> byPath = new HashMap<>();
    private final Map<TableName, Table> made = new HashMap<>();

    /**
     * A table that is there.
     *
     * @param relation where its rows are now, which for a new one need not be under its name yet
     */
    record Table(TableName name, Relation relation, Structure structure) {}

    OpenTables(Database database, Session session, TableMaker maker) {
        this.session = session;
        this.dialect = database.dialect();
        this.finder = database.finder(session);
        this.maker = maker;
    }

    Optional<Table> find(String path) throws SQLException {
        if (!byPath.containsKey(path)) {
            byPath.put(path, lookUp(path));
        }
        return requireNonNull(byPath.get(path));
    }

    Table require(String path, String doing) throws SQLException {
        return find(path)
                .orElseThrow(() -> new DataException(session.failures().sentence(doing, "there is no such table.")));
    }

    void make(String path, Schema schema, Optional<Table> replaced, String doing) throws SQLException {
        TableName name = replaced.isPresent() ? replaced.get().name() : finder.nameFor(path);
        if (schema.size() == 0) {
            throw new DataException(session.failures().sentence(doing, "its source has no columns."));
        }
        requireUsable(name.table(), doing);
        schema.names().forEach(column -> requireUsable(column, doing));

        Table table = describe(name, Relation.table(maker.make(name, schema, replaced.map(Table::relation))));
        made.put(name, table);
        byPath.values().removeIf(known -> known.isEmpty() || known.get().name().equals(name));
        byPath.put(path, Optional.of(table));
    }

    /** Returns what to run when the transaction has gone back to this point. */
    Runnable checkpoint() {
        Map<TableName, Table> before = Map.copyOf(made);
        return () -> {
            if (!made.equals(before)) {
                made.clear();
                made.putAll(before);
                byPath.clear();
            }
        };
    }

    private Optional<Table> lookUp(String path) throws SQLException {
        Optional<Relation> relation = finder.find(path);
        if (relation.isPresent()) {
            Table own = made.get(relation.get().name());
            return Optional.of(own != null ? own : describe(relation.get().name(), relation.get()));
        } else if (made.isEmpty()) {
            return Optional.empty();
        }
        String qualified = path.contains(".") ? path : finder.nameFor(path).toString();
        return made.values().stream()
                .filter(table -> table.name().toString().equalsIgnoreCase(qualified))
                .findFirst();
    }

    private Table describe(TableName name, Relation relation) throws SQLException {
        return new Table(name, relation, dialect.catalog().structure(session, relation));
    }

    /** PostgreSQL would cut a long name short, and say so only in a notice. */
    private void requireUsable(String name, String doing) {
        int longest = dialect.naming().maxBytes();
        if (name.isEmpty() || name.indexOf('\0') >= 0 || name.getBytes(UTF_8).length > longest) {
            String reason = "'" + name.replace('\0', '?') + "' cannot be a name there, which has 1 to " + longest
                    + " bytes and no NUL character.";
            throw new DataException(session.failures().sentence(doing, reason));
        }
    }
}
