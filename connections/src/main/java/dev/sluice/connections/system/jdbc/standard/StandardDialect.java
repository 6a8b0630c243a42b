package dev.sluice.connections.system.jdbc.standard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.ReturnPoint;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.FixedDecimals;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLTransientException;
import java.sql.Savepoint;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Standard SQL, for a database of which nothing is known until its driver has been asked. */
public final class StandardDialect implements Dialect {
    public static final String PREFIX = "jdbc:";

    private final PluginDriver driver;
    private final String address;
    private final Catalog catalog = new MetadataCatalog();
    private volatile @Nullable Traits traits;

    /** Fails if no driver takes the URL. */
    public StandardDialect(Login login, ClassLoader plugins) {
        driver = new PluginDriver(login, plugins);
        // Where a driver keeps its password is its own affair, so no part of the URL is shown.
        address = PREFIX + UUID.nameUUIDFromBytes(login.url().getBytes(UTF_8));
    }

    @Override
    public Connection connect() throws SQLException {
        Connection connection = driver.connect();
        try {
            if (traits == null) {
                traits = Traits.of(connection.getMetaData());
            }
            if (traits().hasTransactions()) {
                connection.setAutoCommit(false);
            }
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public boolean isAcquainted() {
        return traits != null;
    }

    @Override
    public Fault classify(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        if (failure instanceof SQLRecoverableException
                || failure instanceof SQLNonTransientConnectionException
                || failure instanceof SQLTransientConnectionException
                || failure.getCause() instanceof IOException
                || state.startsWith("08")) {
            return Fault.LOST;
        } else if (failure instanceof SQLTransientException || state.matches("(40|53|57|58|HYT).*|HY008")) {
            return Fault.BUSY;
        } else if (failure instanceof SQLDataException
                || failure instanceof SQLIntegrityConstraintViolationException
                || state.matches("(09|22|23|27|44|45).*")) {
            return Fault.REFUSED;
        } else if (state.matches("42S0[12]|42S22")) {
            return Fault.STALE;
        }
        return state.startsWith("28") || state.equals("42501") ? Fault.DENIED : Fault.INVALID;
    }

    @Override
    public void commit(Connection connection) throws SQLException {
        if (traits().hasTransactions()) {
            connection.commit();
        }
    }

    @Override
    public void rollBack(Connection connection) throws SQLException {
        if (traits().hasTransactions()) {
            connection.rollback();
        }
    }

    @Override
    public boolean hasSavepoints() {
        return traits().hasSavepoints();
    }

    /** Few databases spell a savepoint alike, and some cannot release one. It ends with the transaction anyway. */
    @Override
    public ReturnPoint savepoint(Session session, String name) throws SQLException {
        Savepoint savepoint = session.connection().setSavepoint();
        return new ReturnPoint(() -> session.connection().rollback(savepoint), () -> {});
    }

    @Override
    public boolean commitsWithDefinitions() {
        return traits().definitionsCommit();
    }

    @Override
    public String address() {
        return address;
    }

    @Override
    public String usualSchema() {
        return "";
    }

    @Override
    public Naming naming() {
        return traits().naming();
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public String quote(String name) {
        String quote = traits().quote();
        if (!quote.isEmpty()) {
            return quote + name.replace(quote, quote + quote) + quote;
        } else if (!name.matches("\\p{L}[\\p{L}\\p{Nd}_]*")) {
            throw new DataException(
                    Values.quoted(name) + " cannot be a name in a database that has no quotes for one.");
        }
        return name;
    }

    @Override
    public String quote(TableName name) {
        return name.schema().isEmpty() ? quote(name.table()) : Dialect.super.quote(name);
    }

    @Override
    public String typeName(Session session, ColumnType type) {
        return traits().types().name(type);
    }

    @Override
    public ValueReader reader(ColumnType type) {
        return type.kind() == Kind.DECIMAL
                ? FixedDecimals.reader(type, traits().types().wideDecimal())
                : StandardValues.reader(type);
    }

    @Override
    public Binder binder(Column source, ColumnType target) {
        return StandardValues.binder(source, target);
    }

    @Override
    public boolean comparesRows() {
        return false;
    }

    @Override
    public Statements statements() {
        return new StandardStatements(this);
    }

    @Override
    public TableMaker tableMaker(Session session) {
        return commitsWithDefinitions() ? new CommittingMaker(session, this) : Dialect.super.tableMaker(session);
    }

    @Override
    public void create(Session session, TableName name, Schema schema) throws SQLException {
        Dialect.super.create(session, name, StandardTypes.withShortKey(schema));
    }

    /** The standard has no statement for it. */
    @Override
    public void comment(Session session, TableName table, Column column) {}

    /** Whether a backslash escapes is the one thing about a literal that no driver tells. */
    @Override
    public String literal(Session session, String text) throws SQLException {
        if (text.indexOf('\\') >= 0) {
            throw BadValueException.of(
                    text,
                    "holds a backslash, which this database may take for an escape. Set with-parameters to true.");
        }
        return Dialect.super.literal(session, text);
    }

    /** The standard has no statement for it. */
    @Override
    public void lock(Session session, Relation relation) {}

    /** The sessions ask the driver for no more rows than they need. */
    @Override
    public String firstRowOnly() {
        return "";
    }

    private Traits traits() {
        return requireNonNull(traits, "The database has not been reached yet.");
    }
}
