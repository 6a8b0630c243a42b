package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.testing.TestDatabase;
import java.util.List;
import java.util.Set;

class DuckDbTest extends DialectContract {
    /** Within one process, all connections to a file must have the same settings. */
    @Override
    TestDatabase newDatabase() {
        return new TestDatabase("jdbc:duckdb:" + folder.resolve("db.duckdb")
                + ";autoinstall_known_extensions=false;autoload_known_extensions=false;jdbc_stream_results=true");
    }

    @Override
    String endlessQuery() {
        return "select range from range(1000000000000) where hash(range) = 1";
    }

    @Override
    List<String> allTables() {
        return other.rows("select table_name from duckdb_tables()");
    }

    @Override
    boolean has(Feature feature) {
        return Set.of(Feature.JSON, Feature.CANCELLING, Feature.REPLACING_COLUMNS)
                .contains(feature);
    }

    /** DuckDB cannot add a key to a table, and so has no cycle but that of a table with itself. */
    @Override
    void makeCycle() {
        other.execute(
                "create table staff (id int primary key, boss int references staff (id))",
                "create table team (id int primary key, head int not null references staff (id))",
                "insert into staff values (1, null)",
                "insert into staff values (2, 1)",
                "insert into team values (7, 1)");
    }
}
