package dev.sluice.connections.system.jdbc.draft;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds and widens columns all or nothing, although the database commits with every DDL statement.
 *
 * <p>A second session notes in {@code sluice_draft_columns} how to undo the change, and then makes it. The transaction
 * deletes that note. So a note that is locked belongs to an open transaction, and one that is not was left by a
 * rollback or a crash, and its change is undone by {@link #settle}.
 */
final class Alterations {
    static final String NOTES = "sluice_draft_columns";

    private static final Logger LOG = LoggerFactory.getLogger(Alterations.class);

    private final Session session;
    private final Dialect dialect;
    private final Drafting drafting;

    /** A column that was added, or had the type {@code before}. */
    private record Note(String id, TableName table, String column, Optional<ColumnType> before) {}

    Alterations(Session session, Dialect dialect, Drafting drafting) {
        this.session = session;
        this.dialect = dialect;
        this.drafting = drafting;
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
            if (session.execute("delete from " + notes + " where id = ?", id) == 0) {
                throw new UnavailableException(session.failures()
                        .sentence("alter table " + table.table(), "another session was tidying up at the same time."));
            }
            side.restart();
            dialect.statements().alter(side, table, old, column);
        }
    }

    /** Undoes the changes that were given up. One whose table is busy is left for the next session. */
    void settle(String schema) throws SQLException {
        String sql = "select id, target, name, kind, size, scale, variety from " + notesOf(schema)
                + " for update skip locked";
        for (Note note : session.query(sql, row -> note(schema, row))) {
            try (Session side = session.sibling()) {
                undo(side, note);
            } catch (SQLException e) {
                Fault fault = dialect.classify(e);
                if (fault == Fault.LOST || fault == Fault.BUSY || fault == Fault.DENIED) {
                    continue;
                }
                LOG.debug("A column was never changed, or has come into use, and stays as it is.", e);
            }
            session.execute("delete from " + notesOf(schema) + " where id = ?", note.id());
        }
        session.connection().commit();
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
