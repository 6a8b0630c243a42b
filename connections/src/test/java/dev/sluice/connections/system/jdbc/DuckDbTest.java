package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import dev.sluice.connections.system.jdbc.duckdb.RowAppender;
import dev.sluice.connections.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DuckDbTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return TestDatabase.duckDb(folder.resolve("db.duckdb"));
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
    List<String> tableWithIdentity() {
        return List.of(
                "create sequence serials",
                "create table t (serial int primary key default nextval('serials'), id int, name text)");
    }

    @Override
    boolean has(Feature feature) {
        return !Set.of(Feature.TEXT_LENGTHS, Feature.DROPPING_FOREIGN_KEYS, Feature.CASCADING_DELETES)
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

    @Test
    void aDatabaseInMemoryIsFilledAndReadOnItsOwnAndFetchesNoExtension() throws SQLException {
        try (Connection memory = DuckDb.inMemory(Map.of());
                Statement statement = memory.createStatement()) {
            statement.execute("create table t (id bigint, name varchar)");
            List<ColumnType> types = List.of(ColumnType.BIGINT, ColumnType.TEXT);
            try (RowAppender appender = new RowAppender(memory, "memory", new TableName("main", "t"), types)) {
                appender.append(Fixtures.people(3));
                appender.flush();
            }
            String query = "select sum(id), current_setting('autoinstall_known_extensions'),"
                    + " current_setting('autoload_known_extensions') from t";
            try (ResultSet row = statement.executeQuery(query)) {
                row.next();
                assertThat(List.of(row.getString(1), row.getString(2), row.getString(3)))
                        .containsExactly("6", "false", "false");
            }
        }
    }

    @Test
    void aRelativePathStartsFromTheBase() {
        try (JdbcConnection relative = Fixtures.connect("jdbc:duckdb:var/sales.duckdb", folder)) {
            assertThat(relative.resolve("t").exists()).isFalse();
        }
        assertThat(folder.resolve("var/sales.duckdb")).exists();
    }

    @Test
    void aSchemaMayHaveTheNameOfTheDatabase() {
        other.execute("create schema db.db");
        createTable(db, "db.t", PEOPLE);
        load("db.t", "1|Ada");
        assertThat(read("db.t")).containsExactly("1|Ada");
    }

    @Test
    void aDatabaseInMemoryIsOneForAllOfItsConnections() {
        try (JdbcConnection memory = Fixtures.connect("jdbc:duckdb:", folder);
                TableTransaction open = memory.begin(WriteContext.plain())) {
            createTable(memory, "t", PEOPLE);
            assertThat(Fixtures.read(memory, "t")).isEmpty();
        }
    }

    @Test
    void aDecimalKeepsEighteenPlacesAndRefusesMore() {
        createTable(db, "t", Schema.of(new Column("n", ColumnType.DECIMAL)));
        load("t", "-12345678901234567890.123456789012345678", "0.00000001");
        assertThatThrownBy(() -> load("t", "0.1234567890123456789")).hasMessageContainingAll("line 2", "rounded");
        assertThat(read("t")).containsExactly("-12345678901234567890.123456789012345678", "0.00000001");
    }

    @Test
    void itsOwnTypesPassAsTextAndAreKeptByACopy() {
        other.execute("create table t (l int[], s struct(a int), u uuid, b ubigint, f float, n timestamp_ns,"
                + " old timestamp, zoned timestamptz, tiny tinyint, d decimal(3,1))");
        String row = "[1, NULL]|{'a': 1}|123e4567-e89b-12d3-a456-426614174000|18446744073709551615|0.1"
                + "|1969-12-31T23:59:59.123456789|1582-10-10T10:00:00.5|1500-01-01T00:00:00.25Z|-128|-0.5";
        load("t", row);
        assertThat(read("t")).containsExactly(row);
        assertThatThrownBy(() -> load("t", row.replace("[1,", "[x,"))).isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> load("t", row.replace("1969", "2300"))).hasMessageContaining("line 2, column c5");
        createTable(db, "u", schemaOf("t"));
        assertThat(schemaOf("u")).isEqualTo(schemaOf("t"));
    }

    @Test
    void computedColumnsAndInfiniteDatesAreNamed() {
        other.execute("create table t (a int, b int as (a * 2))", "create table d as select 'infinity'::date as x");
        assertThatThrownBy(() -> load("t", "1|2")).hasMessageContaining("b is computed");
        assertThatThrownBy(() -> read("d")).hasMessageContainingAll("row 1, column x", "infinite");
    }

    @Test
    void aQueryThatFailsLateIsNotTakenForOneThatEnded() throws SQLException {
        String query = "select case when range < 900000 then 1 else error('late') end from range(1000000)";
        other.execute("create view v as " + query);
        try (RowReader rows = db.resolve("v").open(ReadOptions.DEFAULT, new Cancellation())) {
            assertThatThrownBy(() -> rows.forEach(batch -> {})).isInstanceOf(DataException.class);
        }
    }

    /** A unique index is no constraint, so its refusal comes from DuckDB itself and ends the transaction. */
    @Test
    void aTransactionThatDuckDbHasEndedIsDoneAgainUpToItsMark() {
        other.execute("create table t (id int, name text)", "create unique index one on t (id)");
        String wide = "x".repeat(3 << 20);
        try (TableTransaction transaction = db.begin(under("unit"))) {
            transaction.create("made", PEOPLE);
            insert(transaction, "t", text("1|" + wide, "2|" + wide));
            TableTransaction.Mark mark = transaction.mark();
            assertThatThrownBy(() -> insert(transaction, "t", text("3|a", "1|b")))
                    .isInstanceOf(RefusedException.class);
            mark.rollBack();
            insert(transaction, "made", text("3|a"));
            transaction.commit(3);
        }
        assertThat(other.rows("select id, length(name) from t")).containsExactly("1|3145728", "2|3145728");
        assertThat(read("made")).containsExactly("3|a");
        assertThat(db.receiptUnits("owner")).containsExactly("unit");
    }

    @Test
    void aTableIsNotDroppedFromUnderAForeignKey() {
        makeCycle();
        assertThatThrownBy(() -> db.drop(List.of("staff"), true, new Cancellation()))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("cannot drop a foreign key");
    }
}
