package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.runtime.Executor;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.store.LinkedTables;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.database.TableLinks;
import dev.sluice.connections.system.jdbc.database.TableRemoval;
import dev.sluice.connections.system.jdbc.postgres.PostgresDialect;
import dev.sluice.connections.system.jdbc.read.JdbcTable;
import dev.sluice.connections.system.jdbc.read.SqlProgram;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.connections.system.jdbc.session.Failures;
import dev.sluice.connections.system.jdbc.session.PoolUsage;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.transaction.JdbcAttempts;
import dev.sluice.connections.system.jdbc.transaction.ReceiptTable;
import dev.sluice.connections.uri.Glob;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A database as a connection. */
public final class JdbcConnection implements DatabaseConnection, LinkedTables, SharedDatabase, Executor {
    private final Database database;
    private final ReceiptTable receipts;

    JdbcConnection(Database database) {
        this.database = database;
        this.receipts = new ReceiptTable(database);
    }

    @Override
    public String name() {
        return database.connection();
    }

    /** How its SQL goes beyond the standard. This does not reach the database. */
    public Set<SqlSyntax> syntax() {
        return database.dialect().scripting().syntax();
    }

    @Override
    public OrderedContent resolve(String path) {
        return new JdbcTable(database, path, Optional.empty());
    }

    /** A name in quotes, which a query finds without them if it needs none. */
    public String quote(String name) {
        String plain = naming().sanitise(name);
        return database.dialect().quote(plain.equalsIgnoreCase(name) ? plain : name);
    }

    /** A column's name, exactly, as SQL. */
    public String quoteExactly(String name) {
        return database.dialect().quote(name);
    }

    /** What a query here calls the table. Empty for what is not a whole table of this connection. */
    public Optional<String> nameInQueries(RowContent table) {
        if (!(table instanceof JdbcTable) || !table.uri().connection().equals(name())) {
            return Optional.empty();
        }
        String doing = "read table " + table.uri().path();
        Relation relation = database.ask(
                doing,
                new Cancellation(),
                session -> database.finder(session).require(table.uri().path(), doing));
        return Optional.of(database.dialect().quote(relation.name()));
    }

    @Override
    public List<Match> select(Glob glob) {
        return database
                .ask(
                        "list the tables",
                        new Cancellation(),
                        session -> database.finder(session).select(glob))
                .stream()
                .map(found -> new Match(resolve(found.relation().resourcePath()), found.groups()))
                .toList();
    }

    @Override
    public DatabaseTransaction begin(WriteContext context) {
        Session session = database.write(context.cancellation());
        try {
            return new JdbcAttempts(database, session, receipts, context.receipt()).begin();
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    @Override
    public int mostWriters() {
        return database.pool().mostWriters();
    }

    @Override
    public Program program() {
        return new SqlProgram(database);
    }

    @Override
    public Removal removal() {
        return new TableRemoval(database);
    }

    @Override
    public Map<String, List<String>> dependencies(List<String> tables) {
        return database.ask(
                "read the foreign keys",
                new Cancellation(),
                session -> new TableLinks(database, session).dependencies(tables));
    }

    @Override
    public void drop(List<String> tables, boolean cascade, Cancellation cancellation) {
        try (Session session = database.write(cancellation)) {
            session.run("drop " + named(tables), () -> new TableLinks(database, session).drop(tables, cascade));
            session.commit();
        }
    }

    @Override
    public void truncate(List<String> tables, boolean cascade, Cancellation cancellation) {
        try (Session session = database.write(cancellation)) {
            session.run("truncate " + named(tables), () -> new TableLinks(database, session).truncate(tables, cascade));
            session.commit();
        }
    }

    @Override
    public String ping() {
        return database.ask("reach the database", new Cancellation(), session -> {
            // A question that only the database can answer, since the connection may have lain in the pool.
            database.dialect().catalog().schemas(session);
            DatabaseMetaData about = session.connection().getMetaData();
            return about.getDatabaseProductName() + " " + about.getDatabaseProductVersion();
        });
    }

    @Override
    public Naming naming() {
        if (!database.dialect().isAcquainted()) {
            database.read(new Cancellation()).close();
        }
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
    public void signAs(String node) {
        database.dialect().signAs(node);
    }

    @Override
    public void evict(Collection<String> nodes) {
        // Nothing is settled first, since that may wait for the very locks that are to go.
        try (Session session = database.pool().read(new Cancellation())) {
            session.run(
                    "end the sessions of a lost node", () -> database.dialect().evict(session, nodes));
        }
    }

    @Override
    public boolean isPostgres() {
        return database.dialect() instanceof PostgresDialect;
    }

    @Override
    public java.sql.Connection connectApart() throws SQLException {
        return database.dialect().connect();
    }

    @Override
    public Failures failures() {
        return database.pool().failures();
    }

    @Override
    public void close() {
        database.pool().close();
    }

    private static String named(List<String> tables) {
        return tables.size() == 1 ? tables.get(0) : tables.size() + " tables";
    }
}
