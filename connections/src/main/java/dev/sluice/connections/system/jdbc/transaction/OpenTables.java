package dev.sluice.connections.system.jdbc.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.database.TableFinder;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The tables as one transaction sees them: each looked up once, and with those that it made itself. */
final class OpenTables {
    private final Session session;
    private final Dialect dialect;
    private final TableFinder finder;
    private final TableMaker maker;
    private final Map<String, TableName> byPath = new HashMap<>();
    private final Set<String> missing = new HashSet<>();
    private final Map<TableName, Table> found = new HashMap<>();
    private final Map<TableName, Table> made = new HashMap<>();
    private final Map<TableName, TableName> madeInAnyCase = new HashMap<>();

    /** What was made or changed, in order. */
    private final List<Table> history = new ArrayList<>();

    private final Map<TableName, List<List<String>>> keys = new HashMap<>();
    private final Set<TableName> emptied = new HashSet<>();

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
        TableName known = byPath.get(path);
        if (known != null) {
            return Optional.ofNullable(made.getOrDefault(known, found.get(known)));
        } else if (missing.contains(path)) {
            return Optional.empty();
        }
        Optional<Table> table = lookUp(path);
        table.ifPresentOrElse(present -> byPath.put(path, present.name()), () -> missing.add(path));
        return table;
    }

    /** A table that is to be changed. */
    Table require(String path, String doing) throws SQLException {
        Table table = find(path)
                .orElseThrow(() -> new DataException(session.failures().sentence(doing, "there is no such table.")));
        if (table.relation().kind() == Relation.Kind.NON_TRANSACTIONAL_TABLE) {
            String reason = "it has no transactions, so a failure would leave some of the rows in it."
                    + " Give it an engine that has them, such as InnoDB.";
            throw new InvalidException(session.failures().sentence(doing, reason));
        }
        return table;
    }

    void make(String path, Schema schema, Optional<Table> replaced, String doing) throws SQLException {
        TableName name = replaced.isPresent() ? replaced.get().name() : finder.nameFor(path);
        if (schema.size() == 0) {
            throw new DataException(session.failures().sentence(doing, "its source has no columns."));
        }
        if (Set.copyOf(schema.names()).size() < schema.size()) {
            throw new DataException(session.failures().sentence(doing, "two of its columns have the same name."));
        }
        requireUsable(name.table(), doing);
        schema.names().forEach(column -> requireUsable(column, doing));

        Relation relation = Relation.table(maker.make(name, schema, replaced.map(Table::relation)));
        put(path, new Table(name, relation, dialect.catalog().structureOfNew(session, relation, schema)));
        replaced.ifPresent(old -> emptied.add(name));
    }

    void truncate(String path, String doing) throws SQLException {
        Table table = require(path, doing);
        dialect.truncate(session, table.relation());
        emptied.add(table.name());
    }

    void alter(String path, Column column, String doing) throws SQLException {
        Table table = require(path, doing);
        if (table.relation().isView()) {
            throw new DataException(session.failures().sentence(doing, "it is a view."));
        }
        requireUsable(column.name(), doing);
        if (!made.containsKey(table.name()) && !dialect.needsReplay() && !dialect.hasSingleWriter()) {
            requireUnchanged(table, doing);
        }
        Optional<Column> old = table.structure().schema().columns().stream()
                .filter(each -> each.name().equals(column.name()))
                .findAny();
        maker.alter(table.relation().name(), old, column);
        put(path, describe(table.name(), table.relation()));
    }

    /** Returns where the rows are until the commit, if the database could do it. */
    Optional<TableName> rename(Relation source, String path, String doing) throws SQLException {
        TableName name = finder.nameFor(path);
        requireUsable(name.table(), doing);
        Optional<TableName> now = maker.rename(source.name(), name);
        if (now.isPresent()) {
            put(path, describe(name, Relation.table(now.get())));
        }
        return now;
    }

    /** The primary key, and then the unique keys. */
    List<List<String>> keys(Table table) throws SQLException {
        TableName name = table.relation().name();
        if (!keys.containsKey(name)) {
            Stream<List<String>> primary = Stream.of(table.structure().schema().primaryKey());
            Stream<List<String>> unique = dialect.catalog().uniqueKeys(session, name).stream();
            keys.put(
                    name,
                    Stream.concat(primary, unique)
                            .filter(key -> !key.isEmpty())
                            .distinct()
                            .toList());
        }
        return requireNonNull(keys.get(name));
    }

    /** The change, once it is known to be one that the table can take. */
    TableWrite describe(RowChange change) throws SQLException {
        String doing = change.doing();
        Table target = require(change.table(), doing);
        if (change.columns().isEmpty()) {
            throw new DataException(session.failures().sentence(doing, "none of its columns is given a value."));
        }
        for (String column : change.action().addsRows() ? change.names() : change.others()) {
            if (target.structure().computed().contains(column)) {
                String reason = "its column " + column + " is computed. Leave it out of the mapping.";
                throw new DataException(session.failures().sentence(doing, reason));
            }
        }
        List<List<String>> known = change.key().isEmpty() ? List.of() : keys(target);
        return new TableWrite(change, target.relation(), target.structure().schema(), known);
    }

    /** The tables that were there, and have lost their rows. */
    Set<TableName> emptied() {
        return Set.copyOf(emptied);
    }

    /** Returns what to run when the transaction has gone back to this point. */
    Runnable checkpoint() {
        int before = history.size();
        return () -> {
            if (history.size() > before) {
                history.subList(before, history.size()).clear();
                Stream.of(made, madeInAnyCase, byPath).forEach(Map::clear);
                missing.clear();
                history.forEach(this::note);
            }
        };
    }

    /** A change that was worked out before another's would add its column again, or narrow what that one widened. */
    private void requireUnchanged(Table table, String doing) throws SQLException {
        maker.reserve(table.relation());
        Schema now = describe(table.name(), table.relation()).structure().schema();
        if (!now.equals(table.structure().schema())) {
            throw new UnavailableException(
                    session.failures().sentence(doing, "another has altered it at the same time."));
        }
    }

    private void put(String path, Table table) {
        history.add(table);
        note(table);
        keys.remove(table.relation().name());
        missing.clear();
        byPath.put(path, table.name());
    }

    private void note(Table table) {
        made.put(table.name(), table);
        madeInAnyCase.putIfAbsent(lower(table.name()), table.name());
    }

    private static TableName lower(TableName name) {
        return new TableName(
                name.schema().toLowerCase(Locale.ROOT), name.table().toLowerCase(Locale.ROOT));
    }

    private Optional<Table> lookUp(String path) throws SQLException {
        // With a single writer, no table but our own can have come since the last listing.
        Optional<Relation> relation = dialect.hasSingleWriter() && finder.wasNotListed(path)
                ? Optional.empty()
                : maker.find(path, () -> finder.find(path));
        if (relation.isPresent()) {
            TableName name = relation.get().name();
            if (!made.containsKey(name)) {
                found.put(name, maker.look(name, () -> describe(name, relation.get())));
            }
            return Optional.ofNullable(made.getOrDefault(name, found.get(name)));
        } else if (made.isEmpty()) {
            return Optional.empty();
        }
        int dot = path.indexOf('.');
        TableName wanted =
                dot < 0 ? finder.nameFor(path) : new TableName(path.substring(0, dot), path.substring(dot + 1));
        return Optional.ofNullable(madeInAnyCase.get(lower(wanted))).map(made::get);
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
