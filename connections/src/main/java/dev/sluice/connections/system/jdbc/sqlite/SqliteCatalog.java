package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads {@code sqlite_master} and the pragmas that describe a table. */
final class SqliteCatalog implements Catalog {
    static final String SCHEMA = "main";

    private static final String RELATIONS =
            "select name, type = 'view' from sqlite_master where type in ('table', 'view')";

    /** Hidden is 1 for a virtual table's own columns, and more for those that are computed. */
    private static final String COLUMNS =
            "select name, type, \"notnull\", pk, hidden > 1 from pragma_table_xinfo(?) where hidden <> 1 order by cid";

    private static final String REFERRERS = """
            select distinct m.name from sqlite_master m, pragma_foreign_key_list(m.name) k
            where m.type = 'table' and k."table" = ?1 collate nocase and m.name <> ?1
            """;

    /** A key spells its parent as its author did, so the name is taken from the parent itself. */
    private static final String FOREIGN_KEYS = """
            select k.id, k."from", m.name from pragma_foreign_key_list(?) k
              join sqlite_master m on m.type = 'table' and m.name = k."table" collate nocase
            order by k.id desc, k.seq
            """;

    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        if (name.isPresent()) {
            return session.query(RELATIONS + " and name = ?", SqliteCatalog::relation, name.get());
        }
        return session.query(RELATIONS, SqliteCatalog::relation);
    }

    @Override
    public List<String> schemas(Session session) {
        return List.of(SCHEMA);
    }

    @Override
    public String currentSchema(Session session) {
        return SCHEMA;
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        return Structure.of(session.query(
                COLUMNS, row -> column(session, relation, row), relation.name().table()));
    }

    /** An index on an expression has a column with no name. */
    @Override
    public List<List<String>> uniqueKeys(Session session, TableName name) throws SQLException {
        String indexes = """
                select name from pragma_index_list(?) i where "unique" and not partial
                  and not exists (select 1 from pragma_index_info(i.name) c where c.name is null) order by seq desc
                """;
        List<List<String>> keys = new ArrayList<>();
        for (String index : session.query(indexes, row -> row.getString(1), name.table())) {
            keys.add(session.query(
                    "select name from pragma_index_info(?) order by seqno", row -> row.getString(1), index));
        }
        return keys;
    }

    /** A name with a quote in it is spelt otherwise in a view's text. */
    @Override
    public boolean mayHaveViews(Session session, TableName name) throws SQLException {
        String plainStart = name.table().split("[\"'`]", -1)[0];
        return session.findsAny(
                "select 1 from sqlite_master where type = 'view' and instr(lower(sql), lower(?)) > 0", plainStart);
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        return session.query(REFERRERS, row -> new TableName(SCHEMA, row.getString(1)), name.table());
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName name) throws SQLException {
        Session.RowMapper<ForeignKey> part = row -> new ForeignKey(
                row.getString(1), name, List.of(row.getString(2)), new TableName(SCHEMA, row.getString(3)));
        return ForeignKey.joined(session.query(FOREIGN_KEYS, part, name.table()));
    }

    private static Relation relation(ResultSet row) throws SQLException {
        String name = row.getString(1);
        Relation.Kind kind = row.getBoolean(2) ? Relation.Kind.VIEW : Relation.Kind.TABLE;
        return new Relation(new TableName(SCHEMA, name), kind, true, name.startsWith("sqlite_"), "", "");
    }

    private static Structure.Entry column(Session session, Relation relation, ResultSet row) throws SQLException {
        String name = row.getString(1);
        ColumnType type = SqliteTypes.of(row.getString(2));
        if (relation.isView() && type.equals(ColumnType.BINARY)) {
            // SQLite calls a view's column a blob when it has no type.
            type = SqliteTypes.ANY;
        } else if (!relation.isView() && type.equals(SqliteTypes.ANY) && startsWithNumber(session, relation, name)) {
            type = SqliteTypes.ANY_NUMBER;
        }
        return new Structure.Entry(name, type, !row.getBoolean(3), "", row.getInt(4), row.getBoolean(5));
    }

    /** All that {@code create table … as select 1} leaves of a column's type is its values. */
    private static boolean startsWithNumber(Session session, Relation table, String column) throws SQLException {
        return session.findsAny("select 1 from (select %s as v from %s limit 1) where typeof(v) in ('integer', 'real')"
                .formatted(Dialect.standardQuote(column), Dialect.standardQuote(table.name())));
    }
}
