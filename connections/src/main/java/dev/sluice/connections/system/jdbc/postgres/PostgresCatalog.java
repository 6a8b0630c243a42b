package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Reads {@code pg_catalog}, which is quicker than the information schema and shows type modifiers as they are. */
final class PostgresCatalog implements Catalog {
    private static final String RELATIONS = """
            select n.nspname, c.relname, c.relkind, c.relhasrules or c.relrowsecurity, pg_table_is_visible(c.oid),
              c.relispartition or n.nspname in ('pg_catalog', 'information_schema', 'sluice_journal'), c.oid,
              coalesce(obj_description(c.oid, 'pg_class'), '')
            from pg_class c join pg_namespace n on n.oid = c.relnamespace
            where c.relkind in ('r', 'p', 'f', 'v', 'm') and c.relpersistence <> 't'
            """;

    /** A domain is followed down to its base type, whose modifier the server would round to just the same. */
    private static final String COLUMNS = """
            with recursive typed as (
              select attnum, atttypid as type, atttypmod as modifier, attnotnull as required
              from pg_attribute where attrelid = to_regclass(?) and attnum > 0 and not attisdropped
              union all
              select attnum, t.typbasetype, t.typtypmod, required or t.typnotnull
              from typed join pg_type t on t.oid = typed.type and t.typtype = 'd')
            select a.attname, case when t.typnamespace = 'pg_catalog'::regnamespace then t.typname else '' end,
              modifier, format_type(t.oid, modifier), not required, col_description(a.attrelid, a.attnum),
              (select array_position(conkey, a.attnum) from pg_constraint where conrelid = a.attrelid and contype = 'p'),
              a.attgenerated <> ''
            from typed
              join pg_type t on t.oid = typed.type and t.typtype <> 'd'
              join pg_attribute a on a.attrelid = to_regclass(?) and a.attnum = typed.attnum
            order by a.attnum
            """;

    private static final String REFERRERS = """
            select n.nspname, c.relname
            from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
            where k.confrelid = to_regclass(?) and k.conrelid <> k.confrelid
            """;

    private static final String VIEWS_OVER = """
            select distinct n.nspname, c.relname
            from pg_depend d join pg_rewrite r on r.oid = d.objid and d.classid = 'pg_rewrite'::regclass
              join pg_class c on c.oid = r.ev_class join pg_namespace n on n.oid = c.relnamespace
            where d.refobjid = to_regclass(?) and d.refclassid = 'pg_class'::regclass
              and c.oid <> d.refobjid and c.relkind in ('v', 'm')
            """;

    /** Columns beyond {@code indnkeyatts} are only carried along. */
    private static final String UNIQUE_KEYS = """
            select array(
              select attname::text from unnest(indkey::int2[]) with ordinality k(number, place)
                join pg_attribute on attrelid = indrelid and attnum = number
              where place <= indnkeyatts order by place)
            from pg_index
            where indrelid = to_regclass(?) and indisunique and indisvalid and indpred is null and indexprs is null
            order by indexrelid
            """;

    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        if (name.isPresent()) {
            return session.query(RELATIONS + "and c.relname = ?", PostgresCatalog::relation, name.get());
        }
        return session.query(RELATIONS, PostgresCatalog::relation);
    }

    @Override
    public List<String> schemas(Session session) throws SQLException {
        return session.query("select nspname from pg_namespace", row -> row.getString(1));
    }

    /** With no usable schema on the search path, the server's refusal of the usual one says what is wrong. */
    @Override
    public String currentSchema(Session session) throws SQLException {
        return session.query("select coalesce(current_schema(), 'public')", row -> row.getString(1))
                .get(0);
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        String name = Dialect.standardQuote(relation.name());
        return Structure.of(session.query(COLUMNS, PostgresCatalog::column, name, name));
    }

    @Override
    public List<List<String>> uniqueKeys(Session session, TableName name) throws SQLException {
        return session.query(
                UNIQUE_KEYS, row -> List.of((String[]) row.getArray(1).getArray()), Dialect.standardQuote(name));
    }

    @Override
    public boolean mayHaveViews(Session session, TableName name) throws SQLException {
        return session.findsAny(
                "select from pg_depend where classid = 'pg_rewrite'::regclass and refobjid = to_regclass(?) limit 1",
                Dialect.standardQuote(name));
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        return session.query(
                REFERRERS, row -> new TableName(row.getString(1), row.getString(2)), Dialect.standardQuote(name));
    }

    @Override
    public List<TableName> viewsOver(Session session, TableName name) throws SQLException {
        return session.query(
                VIEWS_OVER, row -> new TableName(row.getString(1), row.getString(2)), Dialect.standardQuote(name));
    }

    private static Relation relation(ResultSet row) throws SQLException {
        Relation.Kind kind = switch (row.getString(3)) {
            case "v" -> Relation.Kind.VIEW;
            case "m" -> Relation.Kind.MATERIALIZED_VIEW;
            case "f" -> Relation.Kind.FOREIGN_TABLE;
            default -> row.getBoolean(4) ? Relation.Kind.GUARDED_TABLE : Relation.Kind.TABLE;
        };
        TableName name = new TableName(row.getString(1), row.getString(2));
        return new Relation(name, kind, row.getBoolean(5), row.getBoolean(6), row.getString(7), row.getString(8));
    }

    private static Structure.Entry column(ResultSet row) throws SQLException {
        ColumnType type = PostgresTypes.of(row.getString(2), row.getInt(3), row.getString(4));
        return new Structure.Entry(
                row.getString(1), type, row.getBoolean(5), row.getString(6), row.getInt(7), row.getBoolean(8));
    }
}
