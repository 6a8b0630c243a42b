package dev.sluice.connections.system.jdbc.dialect;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The statements that change a table's rows and columns, in standard SQL that asks little of a database. A dialect
 * overrides those that its database spells otherwise, or has a quicker way for.
 */
public class Statements {
    /** What statements call the rows of their source. */
    public static final String SOURCE = "sluice_source";

    protected final Dialect dialect;

    public Statements(Dialect dialect) {
        this.dialect = dialect;
    }

    // One row at a time

    /** The start of an insert, up to its {@code values} or {@code select}. */
    public String insertInto(TableWrite write) {
        return "insert into " + table(write) + " ("
                + dialect.quoteAll(write.change().names()) + ")";
    }

    public RowStatement insert(TableWrite write) {
        return RowStatement.of(insertInto(write) + values(write));
    }

    public RowStatement update(TableWrite write) {
        return RowStatement.of("update " + table(write) + " set " + assignments(write, write::valueOf) + " where "
                + matches(write, write::valueOf));
    }

    public RowStatement delete(TableWrite write) {
        return RowStatement.of("delete from " + table(write) + " where " + matches(write, write::valueOf));
    }

    public RowStatement find(TableWrite write) {
        return RowStatement.of("select 1 from " + table(write) + " where " + matches(write, write::valueOf));
    }

    /**
     * The database's own upsert, if it has one that goes by just this key, and takes a null in it for a new row. There
     * may be no columns to update.
     */
    public Optional<RowStatement> merge(Session session, TableWrite write) throws SQLException {
        return Optional.empty();
    }

    /** Text is left to {@link Dialect#literal}. It must store what {@link Dialect#binder} would. */
    public Speller speller(Session session, Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        return value -> Speller.standard(session, dialect, converter.convert(value));
    }

    // Many rows at once

    /** A bulk load for an upsert, update or delete, where there is one that keeps the table's rules. */
    public Optional<RowWriter> bulkByKey(Session session, TableWrite write) throws SQLException {
        return Optional.empty();
    }

    /**
     * Updates the rows whose keys are among {@code rows}: a table, or a query in parentheses, with the names of the
     * change's columns and no key twice.
     */
    public String updateFrom(TableWrite write, String rows) {
        String match = " from " + rows + " " + SOURCE + " where " + matches(write, this::ofSource);
        return "update " + table(write) + " set "
                + assignments(write, column -> "(select " + ofSource(column) + match + ")")
                + " where exists (select 1" + match + ")";
    }

    /** Inserts those of the rows whose keys the table does not have. */
    public String insertMissing(TableWrite write, String rows) {
        return insertFrom(write, rows) + " where not exists (select 1 from " + table(write) + " where "
                + matches(write, this::ofSource) + ")";
    }

    public String insertFrom(TableWrite write, String rows) {
        String values = write.change().names().stream().map(this::ofSource).collect(joining(", "));
        return insertInto(write) + " select " + values + " from " + rows + " " + SOURCE;
    }

    /** Here a key may come twice. */
    public String deleteFrom(TableWrite write, String rows) {
        String key = dialect.quoteAll(write.change().key());
        return "delete from " + table(write) + " where (" + key + ") in (select " + key + " from " + rows + " " + SOURCE
                + ")";
    }

    /** An expression that numbers a query's rows in the order in which they are read, if there is one. */
    public Optional<String> rowNumber(Session session) throws SQLException {
        return Optional.of("row_number() over ()");
    }

    /** Whether a source's column and the key that it is matched with take the same values for equal. */
    public boolean compareAlike(Session session, TableName source, String column, TableName target, String key)
            throws SQLException {
        return true;
    }

    /** How the server takes {@code value} to another type; empty if the rows must be converted here. */
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to)
            throws SQLException {
        return Passage.standard(value, from, to);
    }

    // Tables. A TableMaker sees to it that these are all or nothing.

    /** Adds a column, or changes the type of {@code old} to the column's. */
    public final void alter(Session session, TableName table, Optional<Column> old, Column column) throws SQLException {
        if (old.isPresent()) {
            changeType(session, table, old.get(), column.type());
        } else {
            addColumn(session, table, column);
        }
    }

    public void addColumn(Session session, TableName table, Column column) throws SQLException {
        session.execute("alter table " + dialect.quote(table) + " add column " + dialect.quote(column.name()) + " "
                + dialect.typeName(session, column.type()));
    }

    /** Keeps the column's values, default and constraints. */
    public void changeType(Session session, TableName table, Column column, ColumnType type) throws SQLException {
        session.execute("alter table " + dialect.quote(table) + " alter column " + dialect.quote(column.name())
                + " set data type " + dialect.typeName(session, type));
    }

    /** Returns false, having done nothing, where there is no way to. The standard has none. */
    public boolean rename(Session session, TableName from, TableName to) throws SQLException {
        return false;
    }

    // Parts

    protected final String table(TableWrite write) {
        return dialect.quote(write.table().name());
    }

    protected final String values(TableWrite write) {
        return write.change().names().stream().map(write::valueOf).collect(joining(", ", " values (", ")"));
    }

    protected final String ofSource(String column) {
        return SOURCE + "." + dialect.quote(column);
    }

    protected final String assignments(TableWrite write, UnaryOperator<String> valueOf) {
        return write.change().others().stream()
                .map(column -> dialect.quote(column) + " = " + valueOf.apply(column))
                .collect(joining(", "));
    }

    protected final String matches(TableWrite write, UnaryOperator<String> valueOf) {
        String table = dialect.quote(write.table().name().table());
        return write.change().key().stream()
                .map(column -> table + "." + dialect.quote(column) + " = " + valueOf.apply(column))
                .collect(joining(" and "));
    }

    /** For {@link #updateFrom}, in the databases that have {@code update … from}. */
    protected final String updateByJoin(TableWrite write, String rows) {
        return "update " + table(write) + " set " + assignments(write, this::ofSource) + " from " + rows + " " + SOURCE
                + " where " + matches(write, this::ofSource);
    }

    /** What makes an upsert of an insert, in the databases that have {@code on conflict}. */
    protected final String onConflict(TableWrite write) {
        String action = write.change().others().isEmpty()
                ? "nothing"
                : "update set " + assignments(write, column -> "excluded." + dialect.quote(column));
        return " on conflict (" + dialect.quoteAll(write.change().key()) + ") do " + action;
    }
}
