package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads DuckDB's catalog functions, for the database that the connection opened and no attached one. */
final class DuckDbCatalog implements Catalog {
    private static final String RELATIONS = """
            select schema_name, name, is_view, schema_name = current_schema(), coalesce(comment, '') from (
              select database_name, schema_name, table_name as name, false as is_view, comment from duckdb_tables()
              union all
              select database_name, schema_name, view_name, true, comment from duckdb_views() where not internal)
            where database_name = current_database()
            """;

    private static final String OF_TABLE =
            " where database_name = current_database() and schema_name = ? and table_name = ?";

    private static final String COLUMNS = "select column_name, data_type, is_nullable, comment from duckdb_columns()"
            + OF_TABLE + " order by column_index";

    private static final String CONSTRAINTS = """
            select constraint_type, constraint_name, constraint_column_names, expression, referenced_table,
              referenced_column_names
            from duckdb_constraints()
            """ + OF_TABLE + " order by constraint_index";

    /** A foreign key never leads to another schema. */
    private static final String REFERRERS = """
            select distinct table_name from duckdb_constraints()
            where database_name = current_database() and schema_name = ? and lower(referenced_table) = lower(?)
              and lower(table_name) <> lower(referenced_table)
            """;

    private static final String UNIQUE_INDEXES =
            "select index_name, expressions::varchar[] from duckdb_indexes()" + OF_TABLE + " and is_unique";

    private final Function<TableName, String> quoting;

    /**
     * A rule of a table.
     *
     * @param check the condition of a check; else empty
     * @param parent the table that a foreign key refers to; else empty
     */
    record Constraint(
            String type, String name, List<String> columns, String check, String parent, List<String> parentColumns) {
        boolean isUnique() {
            return type.equals("PRIMARY KEY") || type.equals("UNIQUE");
        }
    }

    DuckDbCatalog(Function<TableName, String> quoting) {
        this.quoting = quoting;
    }

    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        if (name.isPresent()) {
            return session.query(RELATIONS + "and name = ?", DuckDbCatalog::relation, name.get());
        }
        return session.query(RELATIONS, DuckDbCatalog::relation);
    }

    @Override
    public List<String> schemas(Session session) throws SQLException {
        return session.query(
                "select schema_name from duckdb_schemas() where database_name = current_database()",
                row -> row.getString(1));
    }

    @Override
    public String currentSchema(Session session) throws SQLException {
        return session.query("select current_schema()", row -> row.getString(1)).get(0);
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        TableName name = relation.name();
        List<String> key = constraints(session, name).stream()
                .filter(constraint -> constraint.type().equals("PRIMARY KEY"))
                .flatMap(constraint -> constraint.columns().stream())
                .toList();
        String definition = String.join(
                "",
                session.query(
                        "select sql from duckdb_tables()" + OF_TABLE,
                        row -> row.getString(1),
                        name.schema(),
                        name.table()));
        return Structure.of(session.query(COLUMNS, row -> column(row, key, definition), name.schema(), name.table()));
    }

    /** Each of the catalog functions goes through all tables, which is too much to do for each of thousands. */
    @Override
    public Structure structureOfNew(Session session, Relation relation, Schema wanted) throws SQLException {
        List<String> types =
                session.query("describe " + quoting.apply(relation.name()), row -> row.getString("column_type"));
        List<Structure.Entry> entries = new ArrayList<>();
        for (Column column : wanted.columns()) {
            int keyPosition = wanted.primaryKey().indexOf(column.name()) + 1;
            entries.add(new Structure.Entry(
                    column.name(),
                    DuckDbTypes.of(types.get(entries.size())),
                    column.nullable() && keyPosition == 0,
                    column.comment(),
                    keyPosition,
                    false));
        }
        return Structure.of(entries);
    }

    @Override
    public List<List<String>> uniqueKeys(Session session, TableName name) throws SQLException {
        return constraints(session, name).stream()
                .filter(Constraint::isUnique)
                .map(Constraint::columns)
                .toList();
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        return session.query(
                REFERRERS, row -> new TableName(name.schema(), row.getString(1)), name.schema(), name.table());
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName name) throws SQLException {
        return constraints(session, name).stream()
                .filter(constraint -> !constraint.parent().isEmpty())
                .map(key -> new ForeignKey(key.name(), name, key.columns(), new TableName(name.schema(), key.parent())))
                .toList();
    }

    List<Constraint> constraints(Session session, TableName name) throws SQLException {
        Session.RowMapper<Constraint> mapper = row -> new Constraint(
                row.getString(1),
                row.getString(2),
                names(row, 3),
                Objects.requireNonNullElse(row.getString(4), ""),
                Objects.requireNonNullElse(row.getString(5), ""),
                names(row, 6));
        return session.query(CONSTRAINTS, mapper, name.schema(), name.table());
    }

    /** Unique indexes, as the constraints that they amount to. One over an expression names no column of the table. */
    List<Constraint> uniqueIndexes(Session session, TableName name) throws SQLException {
        Session.RowMapper<Constraint> mapper = row -> new Constraint(
                "UNIQUE",
                row.getString(1),
                names(row, 2).stream()
                        .map(column -> column.replaceAll("^\"(.*)\"$", "$1"))
                        .toList(),
                "",
                "",
                List.of());
        return session.query(UNIQUE_INDEXES, mapper, name.schema(), name.table());
    }

    private static List<String> names(ResultSet row, int column) throws SQLException {
        return Arrays.stream((Object[]) row.getArray(column).getArray())
                .map(String::valueOf)
                .toList();
    }

    private static Relation relation(ResultSet row) throws SQLException {
        TableName name = new TableName(row.getString(1), row.getString(2));
        Relation.Kind kind = row.getBoolean(3) ? Relation.Kind.VIEW : Relation.Kind.TABLE;
        return new Relation(name, kind, row.getBoolean(4), false, "", row.getString(5));
    }

    /** Only the table's definition tells a computed column from one with a default. */
    private static Structure.Entry column(ResultSet row, List<String> key, String definition) throws SQLException {
        String name = row.getString(1);
        String type = row.getString(2);
        boolean computed = Stream.of("(" + name, ", " + name, Dialect.standardQuote(name))
                .anyMatch(start -> definition.contains(start + " " + type + " GENERATED ALWAYS AS"));
        return new Structure.Entry(
                name, DuckDbTypes.of(type), row.getBoolean(3), row.getString(4), key.indexOf(name) + 1, computed);
    }
}
