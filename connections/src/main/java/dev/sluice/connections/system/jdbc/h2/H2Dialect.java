package dev.sluice.connections.system.jdbc.h2;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.BatchWriter;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.draft.Drafts;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.h2.api.ErrorCode;

/** The ways of H2. */
public final class H2Dialect implements Dialect {
    public static final String PREFIX = "jdbc:h2:";

    private static final int LONGEST_NAME = 128;
    private static final Pattern TRIMMINGS =
            Pattern.compile("(?s); SQL statement:\n.*| \\[\\d+-\\d+]$|" + Drafts.MARK.pattern());

    private final H2Database database;
    private final H2Catalog catalog = new H2Catalog();

    public H2Dialect(Login login) {
        database = new H2Database(login);
    }

    @Override
    public Connection connect() throws SQLException {
        return database.connect();
    }

    @Override
    public Fault classify(SQLException failure) {
        return switch (failure.getErrorCode()) {
            case ErrorCode.CONNECTION_BROKEN_1,
                    ErrorCode.DATABASE_IS_CLOSED,
                    ErrorCode.DATABASE_CALLED_AT_SHUTDOWN,
                    ErrorCode.OBJECT_CLOSED,
                    ErrorCode.IO_EXCEPTION_1,
                    ErrorCode.IO_EXCEPTION_2,
                    ErrorCode.FILE_CORRUPTED_1,
                    ErrorCode.OUT_OF_MEMORY,
                    ErrorCode.GENERAL_ERROR_1 -> Fault.LOST;
            case ErrorCode.LOCK_TIMEOUT_1,
                    ErrorCode.DEADLOCK_1,
                    ErrorCode.CONCURRENT_UPDATE_1,
                    ErrorCode.ROW_NOT_FOUND_IN_PRIMARY_INDEX,
                    ErrorCode.STATEMENT_WAS_CANCELED,
                    ErrorCode.DATABASE_IS_READ_ONLY,
                    ErrorCode.DATABASE_IS_IN_EXCLUSIVE_MODE -> Fault.BUSY;
            case ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1, ErrorCode.ADMIN_RIGHTS_REQUIRED -> Fault.DENIED;
            case ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1,
                    ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1,
                    ErrorCode.TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2,
                    ErrorCode.TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1,
                    ErrorCode.COLUMN_NOT_FOUND_1 -> Fault.STALE;
            case ErrorCode.DUPLICATE_COLUMN_NAME_1,
                    ErrorCode.NAME_TOO_LONG_2,
                    ErrorCode.TOO_MANY_COLUMNS_1,
                    ErrorCode.ERROR_EXECUTING_TRIGGER_3 -> Fault.REFUSED;
            default -> isAboutData(failure) ? Fault.REFUSED : Fault.INVALID;
        };
    }

    @Override
    public String describe(SQLException failure) {
        String message = TRIMMINGS.matcher(String.valueOf(failure.getMessage())).replaceAll("");
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        // H2 names the write that failed, and keeps the reason, such as a full disk, in the cause.
        String reason = root instanceof IOException ? Objects.requireNonNullElse(root.getMessage(), "") : "";
        return message.contains(reason) ? message : reason + ": " + message;
    }

    /** A commit reaches the operating system at best. A user who may not ask for more depends on the server. */
    @Override
    public void sync(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("checkpoint sync");
        } catch (SQLException e) {
            if (e.getErrorCode() != ErrorCode.ADMIN_RIGHTS_REQUIRED) {
                throw e;
            }
        }
    }

    @Override
    public String address() {
        return database.address();
    }

    @Override
    public String usualSchema() {
        return database.setting("SCHEMA").orElse("public");
    }

    @Override
    public Naming naming() {
        if (database.setting("DATABASE_TO_LOWER")
                .filter("true"::equalsIgnoreCase)
                .isPresent()) {
            return new Naming(Naming.Folding.LOWER, LONGEST_NAME);
        }
        boolean keepsCase = database.setting("DATABASE_TO_UPPER")
                .filter("false"::equalsIgnoreCase)
                .isPresent();
        return new Naming(keepsCase ? Naming.Folding.NONE : Naming.Folding.UPPER, LONGEST_NAME);
    }

    @Override
    public Scripting scripting() {
        return new H2Scripting();
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public Statements statements() {
        return new H2Statements(this);
    }

    @Override
    public String typeName(Session session, ColumnType type) {
        return H2Types.name(type);
    }

    @Override
    public Binder binder(Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        if (target.kind() == Kind.JSON) {
            // H2 would take text as a JSON string, but parses bytes.
            return (statement, parameter, value) -> {
                String json = converter.toText(value);
                statement.setBytes(parameter, json == null ? null : json.getBytes(UTF_8));
            };
        }
        return (statement, parameter, value) -> statement.setObject(parameter, converter.convert(value));
    }

    @Override
    public RowWriter insert(Session session, Relation table, List<Column> columns, String doing) {
        String sql = insertStatement(table.name(), columns, "overriding system value");
        return new BatchWriter(session, this, sql, columns, doing);
    }

    @Override
    public Drafts tableMaker(Session session) {
        return new Drafts(session, this, new H2Drafting(this, catalog));
    }

    @Override
    public void settle(Session session) throws SQLException {
        tableMaker(session).settle();
    }

    /** H2 has no statement that locks a table. Rows that an open transaction is adding must at least not go with it. */
    @Override
    public void lock(Session session, Relation relation) throws SQLException {
        if (catalog.isBeingWritten(session, relation.name())) {
            throw new UnavailableException(session.failures()
                    .sentence("lock table " + relation.path(), "another transaction is writing to it."));
        }
    }

    /** The error of a trigger has no code of H2's. */
    private static boolean isAboutData(SQLException failure) {
        int family = failure.getErrorCode() / 1000;
        return family == 22 || family == 23 || failure.getErrorCode() == 0;
    }
}
