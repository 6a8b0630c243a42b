package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.people;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MariaDbTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return TestMariaDb.freshDatabase();
    }

    @Override
    String endlessQuery() {
        return "select sleep(1000) as s from dual where sleep(1000) = 0";
    }

    @Override
    List<String> allTables() {
        return other.rows("show tables");
    }

    @Override
    List<String> tableWithIdentity() {
        return List.of("create table t (serial int auto_increment primary key, id int, name text)");
    }

    @Override
    List<String> auditTrigger() {
        return List.of("create trigger note after insert on t for each row insert into audit values (new.id)");
    }

    @Override
    List<String> partitionedTable() {
        return List.of("create table t (id int, name text) partition by range (id)"
                + " (partition low values less than (500), partition high values less than (1001))");
    }

    @Override
    String spelt(String sql) {
        return sql.replace('"', '`').replace(" timestamp", " datetime(6)");
    }

    @Test
    void bulkLoadAndInsertsLeaveTheSameValues() {
        other.execute(
                "create table t (b tinyint(1), one bit(1), bits bit(12), u bigint unsigned, i int unsigned, y year,"
                        + " f float, e enum('a','B'), raw varbinary(9), at timestamp(3) null, s text character set utf8mb4,"
                        + " j json, t time(1), id uuid)");
        String row = "true|true|\\x0abc|18446744073709551615|4294967295|2026|1.2345678|B|\\x00ff5c0a"
                + "|2026-03-08T02:30:00.5Z|\\N\t\n\r\0 😀 NULL|{\"a\": 1}|23:00:00.5|123e4567-e89b-12d3-a456-426614174000";
        String nulls = String.join("|", Collections.nCopies(14, "null"));
        long loadsBefore = loads();

        load("t", row, nulls);
        assertThat(loads()).isEqualTo(loadsBefore);
        load(
                "t",
                Stream.of(row, nulls)
                        .flatMap(each -> Collections.nCopies(MANY, each).stream())
                        .toArray(String[]::new));

        assertThat(loads()).isEqualTo(loadsBefore + 1);
        assertThat(read("t")).hasSize(2 * MANY + 2).containsOnly(row, nulls);
        assertThat(other.rows("select distinct unix_timestamp(at) from t where b"))
                .containsExactly("1772937000.500");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            int unsigned; 1; -1
            text character set latin1; a; 😀
            enum('a'); a; b
            timestamp null; 2026-01-01T00:00:00Z; 1969-01-01T00:00:00Z
            double; 1; NaN
            float(5,2); 1.25; 1.255
            year; 1970; 70
            binary(2); ab; a
            """)
    void whatTheServerWouldBendIsRefusedInBulkToo(String type, String good, String bad) {
        other.execute("create table t (c " + type + ")");
        List<String> rows = new ArrayList<>(Collections.nCopies(MANY, good));
        rows.add(bad);
        assertThatThrownBy(() -> load("t", rows.toArray(String[]::new)))
                .isInstanceOfAny(RefusedException.class, BadRecordException.class);
        assertThat(read("t")).isEmpty();
    }

    @Test
    void aColumnThatIsLeftOutAndHasNoDefaultIsRefusedInBulkToo() {
        other.execute("create table t (id int, name text, required int not null)");
        try (TableTransaction transaction = begin();
                RowWriter writer = transaction.insert("t", PEOPLE.columns())) {
            writer.append(people(MANY));
            assertThatThrownBy(writer::finish)
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("required");
        }
    }

    @Test
    void aValueLargerThanAPacketIsLoaded() {
        createTable(db, "t", PEOPLE);
        int length = (int) other.number("select @@max_allowed_packet") + 1;
        load("t", "1|" + "x".repeat(length));
        assertThat(other.number("select length(name) from t")).isEqualTo(length);
    }

    @Test
    void rowsGoInAsInsertsWhereTheBulkLoadIsForbidden() {
        other.execute("create table t (id int, name text)", "set global local_infile = 0");
        try {
            Fixtures.load(db, "t", people(MANY));
        } finally {
            other.execute("set global local_infile = 1");
        }
        try (JdbcConnection wary = Fixtures.connect(other.url() + "&allowLocalInfile=false", folder)) {
            Fixtures.load(wary, "t", people(MANY));
        }
        assertThat(read("t")).hasSize(2 * MANY);
    }

    @Test
    void aValueThatNoOtherSystemHasIsNamedWithItsRow() {
        other.execute(
                "set sql_mode = ''",
                "create table zero as select cast('0000-00-00' as date) as x",
                "create table part as select cast('2026-00-00' as datetime) as x",
                "create table span as select cast('25:00:00' as time) as x",
                "create table flag (x tinyint(1))",
                "insert into flag values (2)");
        for (String table : List.of("zero", "part", "span", "flag")) {
            assertThatThrownBy(() -> read(table)).hasMessageContaining(table + "@db, row 1, column x");
        }
        String asMySql = other.url().replace("jdbc:mariadb:", "jdbc:mysql:") + "&tinyInt1isBit=false";
        try (JdbcConnection integers = Fixtures.connect(asMySql, folder)) {
            assertThat(Fixtures.read(integers, "flag")).containsExactly("2");
        }
    }

    @Test
    void aTableThatCannotRollBackIsReadButNotWritten() {
        other.execute("create table t (id int) engine = MyISAM", "insert into t values (1)");
        assertThatThrownBy(() -> load("t", "2"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("no transactions", "InnoDB");
        assertThat(read("t")).containsExactly("1");
    }

    @Test
    void longKeysWideRowsAndLongNamesFindRoom() {
        List<Column> columns =
                new ArrayList<>(List.of(new Column("a", ColumnType.TEXT), new Column("b", ColumnType.TEXT)));
        IntStream.range(0, 10)
                .forEach(i -> columns.add(new Column("c" + i, ColumnType.sized(ColumnType.Kind.TEXT, 4000))));
        String name = "t".repeat(64);
        createTable(db, name, new Schema(columns, List.of("a", "b"), true));
        load(name, "a|b" + "|c".repeat(10), "a|b " + "|c".repeat(10));
        assertThat(read(name)).hasSize(2);
        assertThatThrownBy(() -> createTable(db, "ends in a space ", PEOPLE)).isInstanceOf(DataException.class);
    }

    @Test
    void aKilledReplaceKeepsTheOldRowsAndLeavesNoDraft() throws IOException {
        try (DatabaseProcess process = new DatabaseProcess(other.url(), folder)) {
            assertThat(process.ask("commit kept")).isEqualTo("committed");
            assertThat(process.ask("begin lost")).isEqualTo("false");
            assertThat(read("t")).containsExactly("1|kept");
            assertThat(allTables()).anyMatch(table -> table.contains("draft_"));
        }
        await().untilAsserted(() -> {
            assertThat(read("t")).containsExactly("1|kept");
            assertThat(allTables()).containsExactlyInAnyOrder("t", "sluice_drafts", "sluice_receipts");
        });
        assertThat(db.receiptUnits("owner")).containsExactly("kept");
    }

    /** A crash after the commit leaves the claim, with the draft still hidden or with the old table hidden. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCommittedReplaceIsFinishedFromWhereverItStopped(boolean swapped) {
        createTable(db, "t", PEOPLE);
        String id = "0".repeat(32);
        String draft = "sluice_draft_" + id + "12345678_t";
        other.execute(
                "create table " + draft + " as select 'New' as name",
                "insert into sluice_drafts values ('" + id + "', '" + draft + "', 't', true)");
        if (swapped) {
            other.execute("rename table t to sluice_draft_" + id + "87654321_t, " + draft + " to t");
        }
        assertThat(read("t")).containsExactly("New");
        assertThat(select("*")).containsExactly("t");
        assertThat(allTables()).containsExactlyInAnyOrder("t", "sluice_drafts");
    }

    @Test
    void aUserWithFewRightsLoadsAndIsStoppedBeforeADraftThatCouldNeverTakeItsName() {
        String schema = other.rows("select database()").get(0);
        other.execute(
                "create table t (id int, name text)",
                "create user " + schema + "@'127.0.0.1' identified by 'hunter2'",
                "grant select, insert, update, delete, create on " + schema + ".* to " + schema + "@'127.0.0.1'");
        String url = other.url().replace("user=tester", "user=" + schema + "&password=hunter2");
        try (JdbcConnection loader = Fixtures.connect(url, folder);
                JdbcConnection stranger = Fixtures.connect(url + "x", folder)) {
            try (TableTransaction transaction = loader.begin(under("unit"))) {
                insert(transaction, "t", people(MANY));
                transaction.commit(MANY);
            }
            assertThatThrownBy(() -> createTable(loader, "u", PEOPLE))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("DROP command denied");
            assertThatThrownBy(() -> stranger.resolve("t").exists())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("Access denied")
                    .hasMessageNotContaining("hunter2");
        }
        assertThat(allTables()).containsExactlyInAnyOrder("t", "sluice_receipts");
    }

    @Test
    void aConnectionThatTheServerEndsIsAnOutage() {
        other.execute("create table t (id int, name text)");
        try (TableTransaction transaction = begin()) {
            insert(transaction, "t", text("1|Ada"));
            other.rows("select id from information_schema.processlist where db = database() and id in"
                            + " (select trx_mysql_thread_id from information_schema.innodb_trx)")
                    .forEach(id -> other.execute("kill " + id));
            assertThatThrownBy(() -> insert(transaction, "t", people(MANY))).isInstanceOf(UnavailableException.class);
        }
        assertThat(read("t")).isEmpty();
    }

    @Test
    void aTableThatWasFoundEmptyCanStillBeAltered() {
        other.execute("create table t (id int)");
        try (DatabaseTransaction transaction = db.begin(under("unit"))) {
            assertThat(transaction.isEmpty("t")).isTrue();
            transaction.alter("t", new Column("name", ColumnType.TEXT));
            insert(transaction, "t", text("1|😀"));
            transaction.commit(1);
        }
        assertThat(read("t")).containsExactly("1|😀");
    }

    private long loads() {
        return other.number(
                "select variable_value from information_schema.global_status where variable_name = 'COM_LOAD'");
    }
}
