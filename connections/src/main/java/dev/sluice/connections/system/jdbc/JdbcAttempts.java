package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Relation;
import dev.sluice.connections.system.jdbc.replay.Attempts;
import dev.sluice.connections.system.jdbc.replay.ReplayingTransaction;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;

/** The transactions of one session. */
record JdbcAttempts(Database database, Session session, Receipts receipts, Optional<Receipt> receipt)
        implements Attempts {
    /** The transaction for the caller, who need not know how many it takes. */
    DatabaseTransaction begin() {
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

    @Override
    public void dropIfEmpty(String table) throws SQLException {
        Dialect dialect = database.dialect();
        session.restart();
        Optional<Relation> relation = database.finder(session).find(table);
        if (relation.isPresent() && !dialect.hasRows(session, relation.get().name())) {
            dialect.drop(session, relation.get());
            dialect.commit(session.connection());
        }
    }

    private DatabaseTransaction restart(Optional<Receipt> under) {
        session.run("begin to write", session::restart);
        return new JdbcTransaction(database, session, receipts, under);
    }
}
