package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.replay.Attempts;
import dev.sluice.connections.system.jdbc.replay.ReplayingTransaction;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;

/** The transactions of one session. */
public record JdbcAttempts(Database database, Session session, ReceiptTable receipts, Optional<Receipt> receipt)
        implements Attempts {
    /** The transaction for the caller, who need not know how many it takes. */
    public DatabaseTransaction begin() {
        return database.dialect().needsReplay()
                ? new ReplayingTransaction(session, database.dialect(), this)
                : new JdbcTransaction(database, session, receipts, receipt);
    }

    @Override
    public DatabaseTransaction withReceipt() {
        return restart(receipt);
    }

    @Override
    public DatabaseTransaction plain() {
        return restart(Optional.empty());
    }

    /** The table is looked at once more under another name, where nobody can be about to commit rows to it. */
    @Override
    public void dropIfEmpty(String table) throws SQLException {
        Dialect dialect = database.dialect();
        session.restart();
        Optional<TableName> name = database.finder(session).find(table).map(Relation::name);
        if (name.isEmpty() || dialect.hasRows(session, name.get())) {
            return;
        }
        String tag = UUID.randomUUID().toString().substring(0, 8);
        TableName aside = new TableName(name.get().schema(), "sluice_unused_" + tag);
        rename(name.get(), aside);
        if (dialect.hasRows(session, aside)) {
            rename(aside, name.get());
        } else {
            dialect.drop(session, Relation.table(aside));
        }
        dialect.commit(session.connection());
    }

    private void rename(TableName from, TableName to) throws SQLException {
        Dialect dialect = database.dialect();
        session.execute("alter table " + dialect.quote(from) + " rename to " + dialect.quote(to.table()));
    }

    private DatabaseTransaction restart(Optional<Receipt> under) {
        session.run("begin to write", session::restart);
        return new JdbcTransaction(database, session, receipts, under);
    }
}
