package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The table {@code sluice_receipts}, whose rows commit together with the writes that they name. Its own names go
 * unquoted, so that each database gives them its own case.
 */
public final class ReceiptTable {
    static final String TABLE = "sluice_receipts";
    static final String ONE = " where owner = ? and unit = ? and step = ?";

    private final Database database;
    private volatile boolean knownToExist;

    public ReceiptTable(Database database) {
        this.database = database;
    }

    /**
     * Writes the receipt as the first thing in the session's transaction. An earlier attempt that is still committing
     * holds the same key, so this waits until its fate is known.
     *
     * @return the count of an earlier attempt that committed; 0 if only the {@link Marks} tell of one
     */
    OptionalLong claim(Session session, Receipt receipt) {
        OptionalLong earlier = claimName(session, receipt);
        if (earlier.isPresent() || receipt.progress().isEmpty()) {
            return earlier;
        }
        Marks marks = new Marks(session, receipt.progress().get());
        return session.call("write a receipt", marks::advance) ? OptionalLong.empty() : OptionalLong.of(0);
    }

    private OptionalLong claimName(Session session, Receipt receipt) {
        return session.call("write a receipt", () -> {
            try {
                return insertOrRead(session, receipt);
            } catch (SQLException e) {
                // Not every database has a code of its own for a table that is gone.
                Fault fault = session.failures().classify(e);
                if (fault != Fault.STALE && fault != Fault.INVALID && fault != Fault.DENIED) {
                    throw e;
                }
                knownToExist = false;
                session.restart();
                return insertOrRead(session, receipt);
            }
        });
    }

    void complete(Session session, Receipt receipt, long records) {
        String sql = "update " + TABLE + " set records = ?" + ONE;
        session.run(
                "write a receipt",
                () -> session.execute(sql, records, receipt.owner(), receipt.unit(), receipt.step()));
    }

    public Set<String> units(String owner) {
        return database.ask("read the receipts", new Cancellation(), session -> {
            if (!exists(session)) {
                return Set.of();
            }
            String sql = "select distinct unit from " + TABLE + " where owner = ?";
            return Set.copyOf(session.query(sql, row -> row.getString(1), owner));
        });
    }

    public void delete(String owner, Set<String> units) {
        if (units.isEmpty()) {
            return;
        }
        try (Session session = database.writeChore()) {
            session.run("prune the receipts", () -> {
                if (exists(session)) {
                    delete(session, owner, units);
                }
            });
            session.commit();
        }
    }

    private static void delete(Session session, String owner, Set<String> units) throws SQLException {
        try (PreparedStatement statement = session.prepare("delete from " + TABLE + " where owner = ? and unit = ?")) {
            for (String unit : units) {
                statement.setString(1, owner);
                statement.setString(2, unit);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private OptionalLong insertOrRead(Session session, Receipt receipt) throws SQLException {
        if (!knownToExist && !exists(session)) {
            create(session);
        }
        knownToExist = true;
        Object[] key = {receipt.owner(), receipt.unit(), receipt.step()};
        try {
            session.execute("insert into " + TABLE + " (owner, unit, step, records) values (?, ?, ?, 0)", key);
            return OptionalLong.empty();
        } catch (SQLException e) {
            if (session.failures().classify(e) != Fault.REFUSED) {
                throw e;
            }
            session.restart();
            List<Long> earlier = session.query("select records from " + TABLE + ONE, row -> row.getLong(1), key);
            if (earlier.isEmpty()) {
                throw new UnavailableException(session.failures()
                        .sentence("write a receipt", session.failures().reason(e)));
            }
            return OptionalLong.of(earlier.get(0));
        }
    }

    /** In a transaction of its own. Whoever loses a race for it finds it there. */
    private void create(Session session) throws SQLException {
        try {
            session.execute("create table " + definition(session));
        } catch (SQLException e) {
            Fault fault = session.failures().classify(e);
            if (fault == Fault.LOST || fault == Fault.BUSY) {
                throw e;
            }
            session.restart();
            if (exists(session)) {
                return;
            }
            throw forAnAdministrator(session, e);
        }
        // The data's own commit would be in doubt only if it had been sent.
        try {
            session.commit();
        } catch (CommitInDoubtException e) {
            throw new UnavailableException(e.getMessage(), e);
        }
        session.restart();
    }

    private InvalidException forAnAdministrator(Session session, SQLException refusal) throws SQLException {
        Dialect dialect = database.dialect();
        String schema = dialect.quote(dialect.catalog().currentSchema(session)) + ".";
        String user =
                dialect.quote(String.valueOf(session.connection().getMetaData().getUserName()));
        String advice = " Either set `delivery: at-least-once` on the step, or have an administrator run:"
                + " create table " + schema + definition(session) + ";"
                + " grant select, insert, update, delete on " + schema + TABLE + " to " + user + ";";
        return new InvalidException(session.failures()
                .sentence("create table " + TABLE, session.failures().reason(refusal) + advice));
    }

    private String definition(Session session) throws SQLException {
        Dialect dialect = database.dialect();
        return TABLE + " (owner varchar(200) not null, unit varchar(64) not null, step varchar(200) not null, records "
                + dialect.typeName(session, ColumnType.BIGINT) + " not null, primary key (owner, unit, step))"
                + dialect.tableOptions(session);
    }

    private boolean exists(Session session) throws SQLException {
        return database.finder(session).find(TABLE).isPresent();
    }
}
