package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;
import org.sqlite.SQLiteErrorCode;

/** The ways of SQLite. */
public final class SqliteDialect implements Dialect {
    public static final String PREFIX = "jdbc:sqlite:";

    private static final Pattern TRIMMINGS = Pattern.compile("(?s)^\\[SQLITE_\\w+] [^(]*\\((.*)\\)$");
    private static final Pattern STALE = Pattern.compile("no such (table|column)|has no column named|already exists");
    private static final Pattern BAD_INPUT =
            Pattern.compile("duplicate column name|too many columns|reserved for internal use|malformed JSON|overflow");

    private final SqliteFile file;
    private final Catalog catalog = new SqliteCatalog();

    public SqliteDialect(Login login) {
        file = new SqliteFile(login);
    }

    @Override
    public Connection connect() throws SQLException {
        return file.connect();
    }

    @Override
    public Fault classify(SQLException failure) {
        return switch (primaryCode(failure)) {
            case SQLITE_CONSTRAINT, SQLITE_MISMATCH, SQLITE_TOOBIG -> Fault.REFUSED;
            case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_FULL, SQLITE_NOMEM, SQLITE_INTERRUPT, SQLITE_PROTOCOL -> Fault.BUSY;
            case SQLITE_PERM, SQLITE_AUTH -> Fault.DENIED;
            case SQLITE_SCHEMA -> Fault.STALE;
            case SQLITE_ERROR -> classifyByWords(describe(failure));
            // A file that is read-only, damaged or gone must be opened anew once it is mended.
            default -> Fault.LOST;
        };
    }

    @Override
    public String describe(SQLException failure) {
        return TRIMMINGS.matcher(String.valueOf(failure.getMessage())).replaceFirst("$1");
    }

    @Override
    public boolean hasSingleWriter() {
        return true;
    }

    @Override
    public void begin(Connection connection, boolean writing) throws SQLException {
        file.begin(connection, writing);
    }

    @Override
    public void commit(Connection connection) throws SQLException {
        execute(connection, "commit");
    }

    @Override
    public void rollBack(Connection connection) throws SQLException {
        execute(connection, "rollback");
    }

    @Override
    public String address() {
        return file.address();
    }

    @Override
    public String usualSchema() {
        return SqliteCatalog.SCHEMA;
    }

    /** SQLite has no limit of its own. */
    @Override
    public Naming naming() {
        return new Naming(Naming.Folding.LOWER, 255);
    }

    @Override
    public Scripting scripting() {
        return new SqliteScripting();
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public Statements statements() {
        return new SqliteStatements(this);
    }

    @Override
    public String typeName(Session session, ColumnType type) {
        return SqliteTypes.name(type);
    }

    @Override
    public Schema typesToRead(Session session, Query query, Schema declared) throws SQLException {
        return TypeSurvey.of(session, query, declared);
    }

    @Override
    public ValueReader reader(ColumnType type) {
        return (row, column) -> {
            Object stored = row.getObject(column);
            Object value = stored == null ? null : StoredValues.as(type, stored);
            if (stored != null && value == null) {
                throw new BadValueException(
                        "'" + Values.text(stored) + "' is not of the type of the column's other values.");
            }
            return value;
        };
    }

    @Override
    public Binder binder(Column source, ColumnType target) {
        return SqliteBinders.between(source, target);
    }

    @Override
    public String sortable(String expression, ColumnType type) {
        return switch (type.kind()) {
            case TIME, TIMESTAMP, TIMESTAMP_TZ -> MomentFunction.NAME + "(" + expression + ")";
            default -> expression;
        };
    }

    @Override
    public Binder keyBinder(ColumnType type) {
        return SqliteBinders.forKey(type);
    }

    /** SQLite can only list all broken references, so those that were there before are counted too. */
    @Override
    public void checkDeferred(Session session) throws SQLException {
        if (!session.findsAny("select 1 from sqlite_master where type = 'table' and sql like '%deferred%'")) {
            return;
        }
        long broken = brokenReferences(session);
        if (broken > 0) {
            try (Session before = session.sibling()) {
                if (broken > brokenReferences(before)) {
                    throw new SQLException(
                            "FOREIGN KEY constraint failed", "23000", SQLiteErrorCode.SQLITE_CONSTRAINT.code);
                }
            }
        }
    }

    /** SQLite keeps no comments. */
    @Override
    public void comment(Session session, TableName table, Column column) {}

    /** A writer has held the whole file since it began. */
    @Override
    public void lock(Session session, Relation relation) {}

    /** A drop begins with a delete, which foreign keys would pass on. */
    @Override
    public void drop(Session session, Relation relation) throws SQLException {
        requireNoReferringRows(session, relation);
        Dialect.super.drop(session, relation);
    }

    @Override
    public Clearance clearance(Session session) {
        return new SqliteClearance(session, this);
    }

    @Override
    public String firstRowOnly() {
        return "limit 1";
    }

    static SQLiteErrorCode primaryCode(SQLException failure) {
        return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
    }

    /** Most errors share one code. Their words are never translated. */
    private static Fault classifyByWords(String message) {
        if (STALE.matcher(message).find()) {
            return Fault.STALE;
        }
        return BAD_INPUT.matcher(message).find() ? Fault.REFUSED : Fault.INVALID;
    }

    private static long brokenReferences(Session session) throws SQLException {
        String sql = "select count(*) from pragma_foreign_key_check, pragma_foreign_keys where foreign_keys";
        return session.query(sql, row -> row.getLong(1)).get(0);
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
