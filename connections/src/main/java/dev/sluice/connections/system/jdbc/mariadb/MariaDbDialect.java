package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.ServerDialect;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.draft.Drafts;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** The ways of MariaDB and MySQL. */
public final class MariaDbDialect extends ServerDialect {
    public static final String PREFIX = "jdbc:mariadb:";
    public static final String MYSQL_PREFIX = "jdbc:mysql:";

    static final int LONGEST_NAME = 64;

    private final MariaDbCatalog catalog;

    public MariaDbDialect(Login login) {
        this(new MariaDbServer(login));
    }

    private MariaDbDialect(MariaDbServer server) {
        super(server);
        catalog = new MariaDbCatalog(server.takesTinyIntForBoolean());
    }

    static String backquote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    @Override
    public Fault classify(SQLException failure) {
        return MariaDbErrors.classify(failure);
    }

    @Override
    public String describe(SQLException failure) {
        return MariaDbErrors.describe(failure);
    }

    /** The driver has the server end the connection, and then cuts it. */
    @Override
    public void cancel(Connection connection, Optional<Statement> latest) throws SQLException {
        connection.abort(Runnable::run);
    }

    @Override
    public Scripting scripting() {
        return new MariaDbScripting();
    }

    @Override
    public Naming naming() {
        return new Naming(Naming.Folding.LOWER, LONGEST_NAME);
    }

    @Override
    public MariaDbCatalog catalog() {
        return catalog;
    }

    @Override
    public String quote(String name) {
        return backquote(name);
    }

    /** The table may be one whose own character set could not hold the text. */
    @Override
    public String typeName(Session session, ColumnType type) throws SQLException {
        boolean isText = type.kind() == Kind.TEXT || type.kind() == Kind.UNTYPED || type.kind() == Kind.OTHER;
        return MariaDbTypes.name(type) + (isText ? " " + TableDefinition.exactText(session) : "");
    }

    @Override
    public ValueReader reader(ColumnType type) {
        return MariaDbValues.reader(type);
    }

    @Override
    public Binder binder(Column source, ColumnType target) {
        Converter converter = MariaDbValues.converter(source, target);
        return (statement, parameter, value) ->
                statement.setObject(parameter, WholeText.require(converter.convert(value)));
    }

    /** The driver would fetch the rest of the rows, only to drop them. */
    @Override
    public void abandonRows(Session session) throws SQLException {
        session.retire();
        session.connection().abort(Runnable::run);
    }

    /** It can, but uses no index for that. */
    @Override
    public boolean comparesRows() {
        return false;
    }

    @Override
    public RowWriter insert(Session session, Relation table, List<Column> columns, String doing) {
        RowWriter inserts = super.insert(session, table, columns, doing);
        return table.isView() ? inserts : new LoadDataWriter(session, this, table.name(), columns, doing, inserts);
    }

    @Override
    public Statements statements() {
        return new MariaDbStatements(this);
    }

    @Override
    public Drafts tableMaker(Session session) {
        return new Drafts(session, this, new MariaDbDrafting(this));
    }

    @Override
    public void settle(Session session) throws SQLException {
        tableMaker(session).settle();
    }

    @Override
    public void create(Session session, TableName name, Schema schema) throws SQLException {
        String parts = new TableDefinition(session, this, schema).columnsAndKey();
        session.execute("create table " + quote(name) + " (" + parts + ")" + tableOptions(session));
    }

    @Override
    public String tableOptions(Session session) throws SQLException {
        return " engine = InnoDB " + TableDefinition.exactText(session);
    }

    /** Sessions take a backslash as an escape, whatever the server's mode. */
    @Override
    public String literal(Session session, String text) {
        WholeText.require(text);
        return "'" + text.replace("\\", "\\\\").replace("'", "''").replace("\0", "\\0") + "'";
    }

    /** A lock on the table would commit. One on its rows at least keeps new rows from referring to them. */
    @Override
    public void lock(Session session, Relation relation) throws SQLException {
        if (!relation.isView() && !catalog.referrers(session, relation.name()).isEmpty()) {
            session.findsAny("select count(*) from " + quote(relation.name()) + " for update");
        }
    }

    /** The lock ends with the connection. A user who may not take it goes without. */
    @Override
    public void lockToDrop(Session session, Relation relation) throws SQLException {
        if (relation.isView()) {
            return;
        }
        session.retire();
        try {
            session.execute("lock tables " + quote(relation.name()) + " write");
        } catch (SQLException e) {
            if (classify(e) != Fault.DENIED) {
                throw e;
            }
        }
    }

    @Override
    public Clearance clearance(Session session) {
        return new Clearance(session, this) {
            @Override
            protected void dropKey(ForeignKey key) throws SQLException {
                session.execute("alter table " + quote(key.child()) + " drop foreign key " + quote(key.name()));
            }
        };
    }

    @Override
    public String firstRowOnly() {
        return "limit 1";
    }
}
