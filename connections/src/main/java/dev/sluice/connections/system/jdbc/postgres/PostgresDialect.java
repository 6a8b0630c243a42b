package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.dialect.BatchWriter;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.ServerDialect;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.postgresql.PGConnection;

/** The ways of PostgreSQL. */
public final class PostgresDialect extends ServerDialect {
    public static final String PREFIX = "jdbc:postgresql:";

    private final Catalog catalog = new PostgresCatalog();

    public PostgresDialect(Login login) {
        super(new PostgresServer(login));
    }

    @Override
    public Fault classify(SQLException failure) {
        return PostgresErrors.classify(failure);
    }

    @Override
    public String describe(SQLException failure) {
        return PostgresErrors.describe(failure);
    }

    /** Cutting the connection as well frees the caller even when the server does not hear the request. */
    @Override
    public void cancel(Connection connection, Optional<Statement> latest) throws SQLException {
        try {
            connection.unwrap(PGConnection.class).cancelQuery();
        } finally {
            connection.abort(Runnable::run);
        }
    }

    @Override
    public Naming naming() {
        return new Naming(Naming.Folding.LOWER, 63);
    }

    @Override
    public Scripting scripting() {
        return new PostgresScripting();
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public Statements statements() {
        return new PostgresStatements(this);
    }

    @Override
    public String typeName(Session session, ColumnType type) throws SQLException {
        return PostgresTypes.name(session, type);
    }

    @Override
    public ValueReader reader(ColumnType type) {
        return PostgresTypes.reader(type);
    }

    /** As text of no stated type, which the server reads just as it does in a COPY. */
    @Override
    public Binder binder(Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        return (statement, parameter, value) -> {
            String text = converter.toText(value);
            statement.setObject(parameter, text == null ? null : WholeText.requireWithoutNul(text), Types.OTHER);
        };
    }

    @Override
    public Binder keyBinder(ColumnType type) {
        return (statement, parameter, text) -> statement.setObject(parameter, text, Types.OTHER);
    }

    /** COPY fires no rules, and is refused by most views and under row-level security. */
    @Override
    public RowWriter insert(Session session, Relation table, List<Column> columns, String doing) {
        if (table.kind() != Relation.Kind.TABLE) {
            String sql = insertStatement(table.name(), columns, "overriding system value");
            return new BatchWriter(session, this, sql, columns, doing);
        }
        String names = quoteAll(columns.stream().map(Column::name).toList());
        return new CopyWriter(session, "copy " + quote(table.name()) + " (" + names + ") from stdin", columns, doing);
    }

    @Override
    public void checkDeferred(Session session) throws SQLException {
        session.execute("set constraints all immediate");
    }

    /** Each row carries the number of the transaction that wrote it. */
    @Override
    public Optional<String> versionAggregate(Relation relation) {
        return relation.kind() == Relation.Kind.TABLE ? Optional.of("sum(xmin::text::bigint)") : Optional.empty();
    }

    @Override
    public String literal(Session session, String text) throws SQLException {
        return "'" + session.connection().unwrap(PGConnection.class).escapeLiteral(text) + "'";
    }

    @Override
    public void lock(Session session, Relation relation) throws SQLException {
        if (relation.kind() == Relation.Kind.TABLE || relation.kind() == Relation.Kind.GUARDED_TABLE) {
            session.execute("lock table " + quote(relation.name()) + " in access exclusive mode");
        }
    }

    @Override
    public Clearance clearance(Session session) {
        return new PostgresClearance(session, this);
    }

    /** TRUNCATE would also remove the rows that row-level security hides. */
    @Override
    public OptionalLong truncate(Session session, Relation relation) throws SQLException {
        if (relation.kind() != Relation.Kind.TABLE) {
            return super.truncate(session, relation);
        }
        session.execute("truncate table " + quote(relation.name()));
        return OptionalLong.empty();
    }
}
