package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** The ways of DuckDB. */
public final class DuckDbDialect implements Dialect {
    public static final String PREFIX = DuckDb.PREFIX;

    private static final String MEMORY = ":memory:";
    private static final int LONGEST_NAME = 255;

    /** Lists, structs and the like, with nothing in them that could end a definition. */
    private static final Pattern PLAIN_TYPE = Pattern.compile("[\\w ,()\\[\\]]+");

    private final String name;
    private final Optional<Path> file;
    private final Map<String, String> settings = new HashMap<>(Map.of(DuckDb.STREAMING, "true"));
    private final DuckDbCatalog catalog = new DuckDbCatalog(this::quote);

    /** The database's own name and a dot, once it is open. Without it, a schema of the same name would be ambiguous. */
    private volatile String qualifier = "";

    public DuckDbDialect(Login login) {
        String[] parts = login.url().substring(PREFIX.length()).split(";", -1);
        settings.putAll(login.properties());
        settings.keySet().removeAll(Set.of("user", "password"));
        for (String part : Arrays.asList(parts).subList(1, parts.length)) {
            String[] setting = part.split("=", 2);
            if (setting.length == 2) {
                settings.put(setting[0].strip(), setting[1].strip());
            } else if (!part.isBlank()) {
                throw login.invalid("has a setting with no value. Write each as ;name=value.");
            }
        }
        if (parts[0].isEmpty() || parts[0].startsWith(MEMORY)) {
            // Each connection would get a database of its own, and lose it when the pool closes the connection.
            name = parts[0].length() > MEMORY.length() ? parts[0] : MEMORY + UUID.randomUUID();
            file = Optional.empty();
            settings.put("jdbc_pin_db", "true");
        } else {
            file = Optional.of(login.file(parts[0]));
            name = file.get().toString();
        }
    }

    @Override
    public Connection connect() throws SQLException {
        if (file.isPresent()) {
            Login.makeRoomFor(file.get());
        }
        Connection connection = DuckDb.open(name, settings);
        qualifier = quote(connection.getCatalog()) + ".";
        return connection;
    }

    @Override
    public Fault classify(SQLException failure) {
        return DuckDbErrors.classify(failure);
    }

    @Override
    public String describe(SQLException failure) {
        return DuckDbErrors.describe(failure);
    }

    /** Two writers would not wait for each other, but find out at the commit that one has worked in vain. */
    @Override
    public boolean hasSingleWriter() {
        return true;
    }

    /** Between transactions the connection commits by itself, so that the pool's checks begin none. */
    @Override
    public void begin(Connection connection, boolean writing) throws SQLException {
        connection.setAutoCommit(false);
        DuckDb.touch(connection);
    }

    /** DuckDB would answer the commit of a transaction that has failed with a silent rollback. */
    @Override
    public void commit(Connection connection) throws SQLException {
        DuckDb.touch(connection);
        connection.commit();
        connection.setAutoCommit(true);
    }

    @Override
    public void rollBack(Connection connection) throws SQLException {
        connection.rollback();
        connection.setAutoCommit(true);
    }

    @Override
    public void requireWholeResult(Connection connection) throws SQLException {
        DuckDb.requireWholeResult(connection);
    }

    @Override
    public boolean hasSavepoints() {
        return false;
    }

    /** Rows wait in a stage, and a statement that fails on their way from there ends the transaction. */
    @Override
    public boolean isUntouchedByFailedWrite(Session session) {
        try {
            DuckDb.touch(session.connection());
            return true;
        } catch (SQLException aborted) {
            session.noteAbort();
            return false;
        }
    }

    @Override
    public String address() {
        return PREFIX + name;
    }

    @Override
    public String usualSchema() {
        return "main";
    }

    @Override
    public Scripting scripting() {
        return new DuckDbScripting();
    }

    @Override
    public Naming naming() {
        return new Naming(Naming.Folding.LOWER, LONGEST_NAME);
    }

    @Override
    public DuckDbCatalog catalog() {
        return catalog;
    }

    @Override
    public String quote(TableName table) {
        return qualifier + Dialect.standardQuote(table);
    }

    @Override
    public String typeName(Session session, ColumnType type) {
        boolean isOwn = type.kind() == Kind.OTHER
                && (type.nativeName().startsWith(DuckDbTypes.OWN)
                        || type.nativeName().equalsIgnoreCase("uuid"))
                && PLAIN_TYPE.matcher(type.nativeName()).matches();
        return isOwn ? DuckDbTypes.ownName(type) : DuckDbTypes.name(type);
    }

    @Override
    public ValueReader reader(ColumnType type) {
        return DuckDbTypes.reader(type);
    }

    /** As text, which DuckDB casts to the column's type. The driver would take a timestamp through the JVM's zone. */
    @Override
    public Binder binder(Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        return (statement, parameter, value) -> {
            Object converted = WholeText.require(converter.convert(value));
            boolean asText = converted instanceof Temporal;
            statement.setObject(parameter, asText ? Values.text(requireNonNull(converted)) : converted);
        };
    }

    @Override
    public boolean comparesRows() {
        return false;
    }

    @Override
    public RowWriter insert(Session session, Relation table, List<Column> columns, String doing) {
        RowChange change = RowChange.insert(table.path(), columns);
        return new StagedWriter(session, this, new TableWrite(change, table, Schema.of(columns), List.of()), doing);
    }

    @Override
    public Statements statements() {
        return new DuckDbStatements(this);
    }

    /** A NUL character would end the statement. */
    @Override
    public String literal(Session session, String text) throws SQLException {
        String quoted = Dialect.super.literal(session, text);
        return text.indexOf('\0') < 0 ? quoted : "(" + quoted.replace("\0", "' || chr(0) || '") + ")";
    }

    /** No other process has the file, and within this one there is a single writer. */
    @Override
    public void lock(Session session, Relation relation) {}

    @Override
    public Clearance clearance(Session session) {
        return new DuckDbClearance(session, this);
    }
}
