package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.jdbc.session.PoolUsage;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.Glob;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A database as a connection. */
public final class JdbcConnection implements TableConnection, Pooled {
    private final Database database;
    private final Receipts receipts;

    JdbcConnection(Database database) {
        this.database = database;
        this.receipts = new Receipts(database);
    }

    @Override
    public String name() {
        return database.connection();
    }

    @Override
    public OrderedContent resolve(String path) {
        return new JdbcTable(database, path, Optional.empty());
    }

    @Override
    public List<Match> select(Glob glob) {
        return database
                .ask(
                        "list the tables",
                        new Cancellation(),
                        session -> database.finder(session).select(glob))
                .stream()
                .map(found -> new Match(resolve(found.relation().path()), found.groups()))
                .toList();
    }

    @Override
    public TableTransaction begin(WriteContext context) {
        Session session = database.write(context.cancellation());
        try {
            return new JdbcTransaction(database, session, receipts, context.receipt());
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    @Override
    public Removal removal() {
        return new TableRemoval(database);
    }

    @Override
    public Naming naming() {
        return database.dialect().naming();
    }

    @Override
    public Set<String> receiptUnits(String owner) {
        return receipts.units(owner);
    }

    @Override
    public void deleteReceipts(String owner, Set<String> units) {
        receipts.delete(owner, units);
    }

    @Override
    public PoolUsage poolUsage() {
        return database.pool().usage();
    }

    @Override
    public void close() {
        database.pool().close();
    }
}
