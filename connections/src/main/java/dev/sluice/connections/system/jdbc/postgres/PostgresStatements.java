package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.sql.SQLException;
import java.util.Optional;

/** PostgreSQL's statements. */
final class PostgresStatements extends Statements {
    /** The indexes on just the key. {@code on conflict} fails if one of them is deferrable. */
    private static final String HAS_ARBITER = """
            select bool_and(indimmediate) from pg_index i,
              lateral (select array_agg(attname::text) as names from pg_attribute
                where attrelid = indrelid and attnum = any((indkey::int2[])[0:indnkeyatts - 1])) k
            where indrelid = to_regclass(?) and indisunique and indisvalid and indpred is null and indexprs is null
              and names @> ?::text[] and names <@ ?::text[]
            """;

    PostgresStatements(Dialect dialect) {
        super(dialect);
    }

    @Override
    public String insertInto(TableWrite write) {
        return super.insertInto(write) + " overriding system value";
    }

    @Override
    public Optional<RowStatement> merge(Session session, TableWrite write) throws SQLException {
        return takesOnConflict(session, write)
                ? Optional.of(RowStatement.of(insertInto(write) + values(write) + onConflict(write)))
                : Optional.empty();
    }

    /** An escape string means the same whatever {@code standard_conforming_strings} says. */
    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        return value -> {
            String text = converter.toText(value);
            return text == null
                    ? "null"
                    : "E'"
                            + WholeText.requireWithoutNul(text)
                                    .replace("\\", "\\\\")
                                    .replace("'", "''") + "'";
        };
    }

    /** What the triggers or rules of anything but a plain table make of many rows at once is not known. */
    @Override
    public Optional<RowWriter> bulkByKey(Session session, TableWrite write) throws SQLException {
        boolean staged = write.table().kind() == Relation.Kind.TABLE
                && session.findsAny("select where has_database_privilege(current_database(), 'temporary')");
        return staged ? Optional.of(new StagedWriter(session, dialect, this, write)) : Optional.empty();
    }

    @Override
    public String updateFrom(TableWrite write, String rows) {
        return updateByJoin(write, rows);
    }

    @Override
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to)
            throws SQLException {
        boolean spelt = from.kind() == Kind.DECIMAL || from.kind() == Kind.JSON || from.kind() == Kind.OTHER;
        if (spelt && to.kind() == Kind.TEXT) {
            return Passage.standard(value + "::text", ColumnType.TEXT, to);
        } else if (!from.equals(to)
                && to.kind() == Kind.JSON
                && (from.kind() == Kind.JSON || from.kind() == Kind.TEXT)) {
            return Optional.of(Passage.of(value + "::" + dialect.typeName(session, to)));
        }
        return Passage.byCasts(session, dialect, value, from, to);
    }

    @Override
    public boolean rename(Session session, TableName from, TableName to) throws SQLException {
        TableName moved = new TableName(to.schema(), from.table());
        if (!moved.equals(from)) {
            session.execute("alter table " + dialect.quote(from) + " set schema " + dialect.quote(to.schema()));
        }
        if (!moved.equals(to)) {
            session.execute("alter table " + dialect.quote(moved) + " rename to " + dialect.quote(to.table()));
        }
        return true;
    }

    boolean takesOnConflict(Session session, TableWrite write) throws SQLException {
        if (write.table().kind() != Relation.Kind.TABLE || !write.hasUniqueKey() || !write.fillsRequiredColumns()) {
            return false;
        }
        Object key = write.change().key().toArray(String[]::new);
        return session.query(HAS_ARBITER, row -> row.getBoolean(1), table(write), key, key)
                .get(0);
    }

    String mergeFrom(TableWrite write, String rows) {
        return insertFrom(write, rows) + onConflict(write);
    }
}
