package dev.sluice.connections.system.jdbc.draft;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds and widens columns all or nothing, although the database commits with every DDL statement.
 *
 * <p>The transaction has {@linkplain Claims claimed} the table, so one at a time alters it. A second session notes in
 * {@code sluice_draft_columns} how to undo the change, and then makes it. The transaction deletes that note. So the note
 * of a table that is not claimed was left by a rollback or a crash, and its change is undone by {@link #settle}, unless a
 * transaction that relies on the table has locked it.
 */
final class Alterations {
    static final String NOTES = "sluice_draft_columns";

    private static final Logger LOG = LoggerFactory.getLogger(Alterations.class);

    private final Session session;
    private final Dialect dialect;
    private final Drafting drafting;
    private final Claims claims;

    /** The ids of the notes that this transaction has made or locked. */
    private final Set<String> held = new HashSet<>();

    /** A column that was added, or had the type {@code before}. */
    private record Note(String id, TableName table, String column, Optional<ColumnType> before) {}

    Alterations(Session session, Dialect dialect, Drafting drafting, Claims claims) {
        this.session = session;
        this.dialect = dialect;
        this.drafting = drafting;
        this.claims = claims;
    }

    void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        String notes = notesOf(table.schema());
        String id = UUID.randomUUID().toString();
        ColumnType before = old.map(Column::type).orElse(ColumnType.UNTYPED);
        try (Session side = session.sibling()) {
            side.execute("create table if not exists " + notes + " (id varchar(36) primary key, target varchar(256),"
                    + " name varchar(256), kind varchar(20), size int, scale int, variety varchar(4000))"
                    + dialect.tableOptions(side));
            side.execute(
                    "insert into " + notes + " values (?, ?, ?, ?, ?, ?, ?)",
                    id,
                    table.table(),
                    column.name(),
                    before.kind().name(),
                    before.size(),
                    before.scale(),
                    before.nativeName());
            side.commit();
            held.add(id);
            session.execute("delete from " + notes + " where id = ?", id);
            side.restart();
            dialect.statements().alter(side, table, old, column);
        }
    }

    /**
     * Waits for a transaction that is altering the table. If its changes were given up, they stay until this one ends.
     *
     * @return whether there were any since the last call
     */
    boolean holdNotes(TableName table) throws SQLException {
        List<String> ids = newNotes(table);
        if (ids.isEmpty()) {
            return false;
        }
        try {
            // A note must not be locked before its owner has deleted it.
            claims.awaitRelease(session, table);
            for (String id : ids) {
                session.findsAny("select id from " + notesOf(table.schema()) + " where id = ? for update", id);
            }
        } catch (SQLException e) {
            passIfForbidden(e);
        }
        return held.addAll(ids);
    }

    /** The ids of the table's notes that this transaction does not hold. */
    List<String> newNotes(TableName table) throws SQLException {
        return newNotesIn(table.schema()).stream()
                .filter(note -> note.table().equals(table))
                .map(Note::id)
                .toList();
    }

    /** A table that the path may mean, and that has a note which this transaction does not hold. */
    Optional<TableName> notedAt(String path) throws SQLException {
        for (Relation notes : dialect.catalog().relations(session, Optional.of(NOTES))) {
            for (Note note : newNotesIn(notes.name().schema())) {
                if (path.equalsIgnoreCase(note.table().table())
                        || path.equalsIgnoreCase(note.table().toString())) {
                    return Optional.of(note.table());
                }
            }
        }
        return Optional.empty();
    }

    /** Undoes the changes that were given up. One whose table is busy is left for the next session. */
    void settle(String schema) throws SQLException {
        String notes = notesOf(schema);
        Map<TableName, List<Note>> byTable = notesIn(schema).stream().collect(Collectors.groupingBy(Note::table));
        for (Map.Entry<TableName, List<Note>> table : byTable.entrySet()) {
            if (!claims.cover(session, table.getKey()) && tryToLock(table.getValue()) && tryToRestore(table.getKey())) {
                for (Note note : table.getValue()) {
                    if (tryToUndo(note)) {
                        session.execute("delete from " + notes + " where id = ?", note.id());
                    }
                }
            }
            session.connection().commit();
        }
    }

    /** It takes all of a table's notes, so that two sessions never alter that table at once. */
    private boolean tryToLock(List<Note> notes) throws SQLException {
        for (Note note : notes) {
            String sql = "select id from " + notesOf(note.table().schema()) + " where id = ? for update skip locked";
            if (!session.findsAny(sql, note.id())) {
                return false;
            }
        }
        return true;
    }

    /** Where the rows could be in several places the notes stay, so that no load makes the table anew. */
    private boolean tryToRestore(TableName table) throws SQLException {
        List<TableName> standIns = drafting.standIns(session, table);
        if (standIns.size() == 1) {
            try (Session side = session.sibling()) {
                drafting.putInPlace(side, standIns.get(0), table, Optional.empty());
            }
            LOG.warn("A crash had left table {} under the name {}. It has its own again.", table, standIns.get(0));
        }
        return standIns.size() <= 1;
    }

    /** Whether the note is done with. */
    private boolean tryToUndo(Note note) {
        try (Session side = session.sibling()) {
            undo(side, note);
        } catch (SQLException e) {
            Fault fault = dialect.classify(e);
            if (fault == Fault.LOST || fault == Fault.BUSY || fault == Fault.DENIED) {
                return false;
            }
            LOG.debug("A column was never changed, or has come into use, and stays as it is.", e);
        }
        return true;
    }

    private void undo(Session side, Note note) throws SQLException {
        Schema schema =
                dialect.catalog().structure(side, Relation.table(note.table())).schema();
        for (Column now : schema.columns()) {
            if (now.name().equals(note.column())) {
                drafting.undo(side, note.table(), now, note.before(), note.id());
            }
        }
    }

    private List<Note> newNotesIn(String schema) throws SQLException {
        try {
            if (drafting.has(session, new TableName(schema, NOTES))) {
                return notesIn(schema).stream()
                        .filter(note -> !held.contains(note.id()))
                        .toList();
            }
        } catch (SQLException e) {
            passIfForbidden(e);
        }
        return List.of();
    }

    private List<Note> notesIn(String schema) throws SQLException {
        String sql = "select id, target, name, kind, size, scale, variety from " + notesOf(schema) + " order by id";
        return session.query(sql, row -> note(schema, row));
    }

    /** A user who may write to a table, and may not touch the notes, goes without them. */
    private void passIfForbidden(SQLException failure) throws SQLException {
        if (!drafting.isForbidden(failure)) {
            throw failure;
        }
    }

    private String notesOf(String schema) {
        return dialect.quote(new TableName(schema, NOTES));
    }

    private static Note note(String schema, ResultSet row) throws SQLException {
        ColumnType before =
                new ColumnType(Kind.valueOf(row.getString(4)), row.getInt(5), row.getInt(6), row.getString(7));
        return new Note(
                row.getString(1),
                new TableName(schema, row.getString(2)),
                row.getString(3),
                Optional.of(before).filter(type -> type.kind() != Kind.UNTYPED));
    }
}
