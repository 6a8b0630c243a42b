package dev.sluice.connections.system.jdbc.dialect;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Endpoint;
import dev.sluice.connections.system.jdbc.session.ReturnPoint;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One database's ways: its quoting, types, bulk load and errors. The defaults are standard SQL. An instance is bound
 * to the database that it {@linkplain #connect connects} to, and is safe for many threads.
 */
public interface Dialect extends Endpoint {

    /** Marks the connections that are made from now on, so that another node can {@link #evict} them. */
    default void signAs(String node) {}

    /** Ends the connections that these nodes have signed, where there is a server that can. */
    default void evict(Session session, Collection<String> nodes) throws SQLException {}
    /** The database's URL in a normal form, with no secret in it. */
    String address();

    /** The schema of a name that has none, as far as that is known without asking. */
    String usualSchema();

    /** Whether it can answer before a connection has been made. */
    default boolean isAcquainted() {
        return true;
    }

    Naming naming();

    Catalog catalog();

    static String standardQuote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static String standardQuote(TableName name) {
        return standardQuote(name.schema()) + "." + standardQuote(name.table());
    }

    default String quote(String name) {
        return standardQuote(name);
    }

    default String quote(TableName name) {
        return quote(name.schema()) + "." + quote(name.table());
    }

    default String quoteAll(List<String> names) {
        return names.stream().map(this::quote).collect(joining(", "));
    }

    default Scripting scripting() {
        return Scripting.STANDARD;
    }

    // Types and values

    /** What to declare a new column as, so that it holds every value of the type that it can. */
    String typeName(Session session, ColumnType type) throws SQLException;

    default ValueReader reader(ColumnType type) {
        return ValueReader.standard(type);
    }

    Binder binder(Column source, ColumnType target);

    /** The types to read a query's rows as. They differ from those declared only where a column can hold anything. */
    default Schema typesToRead(Session session, Query query, Schema declared) throws SQLException {
        return declared;
    }

    /** An expression that sorts as values of the type do. */
    default String sortable(String expression, ColumnType type) {
        return expression;
    }

    /** Sets a value that was read from a column of this type, and is now in the notation of {@link Values#text}. */
    default Binder keyBinder(ColumnType type) {
        return binder(new Column("key", ColumnType.TEXT), type);
    }

    /** Whether {@code (a, b) <= (?, ?)} works, and works well. */
    default boolean comparesRows() {
        return true;
    }

    /** Readies a session for its end, while a result has rows that nobody will read. */
    default void abandonRows(Session session) throws SQLException {}

    // Undoing

    default boolean hasSavepoints() {
        return true;
    }

    /** Spoken in SQL, since SQLite's driver leaves auto-commit mode for a savepoint of its own. */
    default ReturnPoint savepoint(Session session, String name) throws SQLException {
        session.execute("savepoint " + name);
        return new ReturnPoint(
                () -> session.execute("rollback to savepoint " + name),
                () -> session.execute("release savepoint " + name));
    }

    /** Whether the {@link #tableMaker} commits the transaction when it creates or alters a table. */
    default boolean commitsWithDefinitions() {
        return false;
    }

    /** Whether a transaction must be ready to be done over again, to make up for what the database lacks. */
    default boolean needsReplay() {
        return !hasSavepoints() || commitsWithDefinitions();
    }

    /** Whether it is sure that a bulk write that did not finish has changed nothing, and the transaction can go on. */
    default boolean isUntouchedByFailedWrite(Session session) {
        return false;
    }

    // Rows

    /** The fastest way that keeps all of the table's rules. */
    default RowWriter insert(Session session, Relation table, List<Column> columns, String doing) {
        return new BatchWriter(session, this, insertStatement(table.name(), columns, ""), columns, doing);
    }

    /** An insert of one row of parameters, with {@code clause} before {@code values}. */
    default String insertStatement(TableName table, List<Column> columns, String clause) {
        String names = quoteAll(columns.stream().map(Column::name).toList());
        String parameters = String.join(", ", Collections.nCopies(columns.size(), "?"));
        return "insert into %s (%s) %s values (%s)".formatted(quote(table), names, clause, parameters);
    }

    /** The statements that change rows by key, work from table to table, and alter tables. */
    default Statements statements() {
        return new Statements(this);
    }

    /** Checks now the constraints that would wait for the commit. */
    default void checkDeferred(Session session) throws SQLException {}

    /** An aggregate that changes when rows do even if their number does not, where there is a cheap one. */
    default Optional<String> versionAggregate(Relation relation) {
        return Optional.empty();
    }

    // Tables

    default TableMaker tableMaker(Session session) {
        return new PlainMaker(session, this);
    }

    /** Finishes or undoes what a {@link TableMaker} left, in a session that has nothing uncommitted. */
    default void settle(Session session) throws SQLException {}

    default void create(Session session, TableName name, Schema schema) throws SQLException {
        List<String> parts = new ArrayList<>();
        for (Column column : schema.columns()) {
            boolean required = !column.nullable() || schema.primaryKey().contains(column.name());
            parts.add(quote(column.name()) + " " + typeName(session, column.type()) + (required ? " not null" : ""));
        }
        if (!schema.primaryKey().isEmpty()) {
            parts.add("primary key (" + quoteAll(schema.primaryKey()) + ")");
        }
        session.execute("create table " + quote(name) + " (" + String.join(", ", parts) + ")");
        for (Column column : schema.columns()) {
            if (!column.comment().isEmpty()) {
                comment(session, name, column);
            }
        }
    }

    /** What follows the parentheses of a new table, so that it has transactions and compares text exactly. */
    default String tableOptions(Session session) throws SQLException {
        return "";
    }

    default void comment(Session session, TableName table, Column column) throws SQLException {
        String text = literal(session, column.comment());
        session.execute("comment on column " + quote(table) + "." + quote(column.name()) + " is " + text);
    }

    /** No text may end the literal early, whatever the server's settings. Override it where a backslash could escape. */
    default String literal(Session session, String text) throws SQLException {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Keeps other writers away until the transaction ends, as far as the database can. */
    void lock(Session session, Relation relation) throws SQLException;

    /** As {@link #lock}, in a session that has changed nothing, and will use no other table. */
    default void lockToDrop(Session session, Relation relation) throws SQLException {
        lock(session, relation);
    }

    /**
     * Removes all rows, within the transaction, and no row of any other table.
     *
     * @return their number, unless they went under a lock without being counted
     */
    default OptionalLong truncate(Session session, Relation relation) throws SQLException {
        requireNoReferringRows(session, relation);
        int count = session.execute("delete from " + quote(relation.name()));
        return relation.isView() ? OptionalLong.empty() : OptionalLong.of(count);
    }

    /** Removes the relation, and nothing that depends on it. */
    default void drop(Session session, Relation relation) throws SQLException {
        session.execute("drop " + relation.kind().keyword() + " " + quote(relation.name()));
    }

    /** How several relations are dropped or emptied together. */
    default Clearance clearance(Session session) {
        return new Clearance(session, this);
    }

    /** Fails if a table has rows to which a foreign key could pass a deletion on. */
    default void requireNoReferringRows(Session session, Relation parent) throws SQLException {
        for (TableName referrer : catalog().referrers(session, parent.name())) {
            if (hasRows(session, referrer)) {
                throw new InvalidException(session.failures()
                        .sentence(
                                "remove the rows of table " + parent.path(),
                                "a foreign key of " + referrer.table() + " refers to it. Empty that table first."));
            }
        }
    }

    default boolean hasRows(Session session, TableName table) throws SQLException {
        return session.findsAny("select 1 from " + quote(table) + " " + firstRowOnly());
    }

    default String firstRowOnly() {
        return "fetch first 1 rows only";
    }
}
