package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.lines;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SqliteTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return new TestDatabase("jdbc:sqlite:" + folder.resolve("db.sqlite"));
    }

    @Override
    String endlessQuery() {
        return "with recursive n(x) as (select 1 union all select x + 1 from n) select x from n";
    }

    @Override
    List<String> allTables() {
        return other.rows("select name from sqlite_master");
    }

    @Override
    List<String> tableWithIdentity() {
        return List.of("create table t (serial integer primary key autoincrement, id int, name text)");
    }

    @Override
    List<String> auditTrigger() {
        return List.of("create trigger note after insert on t begin insert into audit values (new.id); end");
    }

    @Test
    void aRelativePathStartsFromTheBase() {
        try (JdbcConnection relative = Fixtures.connect("jdbc:sqlite:var/a b/db", folder);
                JdbcConnection readOnly = Fixtures.connect("jdbc:sqlite:file:var/a%20b/db?mode=ro", folder)) {
            createTable(relative, "t", PEOPLE);
            assertThat(Fixtures.read(readOnly, "t")).isEmpty();
            assertThatThrownBy(() -> createTable(readOnly, "u", PEOPLE)).isInstanceOf(UnavailableException.class);
        }
        assertThat(folder.resolve("var/a b/db")).exists();
        assertThatThrownBy(() -> Fixtures.connect("jdbc:sqlite::memory:", folder))
                .isInstanceOf(InvalidException.class);
    }

    @Test
    void aDeclaredTypeHoldsOnlyWhereEveryValueBearsItOut() {
        other.execute(
                "create table t (a int, b int, c date, d date, e numeric, f, g, h boolean, i numeric(4,1))",
                "insert into t values (1, 1, '2026-01-31', '2026-01-31', 0.1, 1, '007', 1, 1.25),"
                        + " (2, 'n/a', null, 'soon', 9007199254740993, 2, 7, 2, 3)");
        assertThat(schemaOf("t").columns().stream().map(column -> column.type().kind()))
                .containsExactly(
                        Kind.INTEGER,
                        Kind.TEXT,
                        Kind.DATE,
                        Kind.TEXT,
                        Kind.DECIMAL,
                        Kind.INTEGER,
                        Kind.TEXT,
                        Kind.INTEGER,
                        Kind.DECIMAL);
        assertThat(read("t"))
                .containsExactly(
                        "1|1|2026-01-31|2026-01-31|0.1|1|007|1|1.25", "2|n/a|null|soon|9007199254740993|2|7|2|3");
    }

    @Test
    void aColumnWithNoTypeFollowsItsValuesAndChangesNone() {
        other.execute("create table t as select 9 as id, 'Old' as name");
        load("t", "10|1", "007|2");
        assertThat(other.rows("select quote(id), quote(name) from t"))
                .containsExactly("9|'Old'", "10|'1'", "'007'|'2'");
        other.execute("delete from t where id = '007'");
        OrderedContent table = db.resolve("t");
        List<String> top = table.greatestKey(List.of("id"), new Cancellation()).orElseThrow();
        assertThat(lines(table.openBetween(
                        List.of("id"), Optional.of(top), top, ReadOptions.DEFAULT, new Cancellation())))
                .containsExactly("10|1");
    }

    @Test
    void aValueThatSqliteWouldChangeIsRefused() {
        other.execute("create table t (n numeric, s string, f real)");
        assertThatThrownBy(() -> load("t", "1234567890.123456|a|1")).hasMessageContainingAll("line 2", "15 digits");
        assertThatThrownBy(() -> load("t", "1|0870|1")).hasMessageContainingAll("line 2", "0870");
        assertThatThrownBy(() -> load("t", "1|a|NaN")).isInstanceOf(BadRecordException.class);
        load("t", "1234567890.12345|870|1");
        assertThat(read("t")).containsExactly("1234567890.12345|870|1.0");
    }

    @Test
    void othersReadWhileItWritesButAFileThatIsOnlyReadStaysAsItIs() {
        other.execute("create table t (id int, name text)");
        assertThat(read("t")).isEmpty();
        assertThat(other.rows("pragma journal_mode")).containsExactly("delete");
        try (TableTransaction transaction = begin()) {
            insert(transaction, "t", text("1|" + "x".repeat(5_000_000)));
            assertThat(other.number("select count(*) from t")).isZero();
        }
    }

    @Test
    void aReaderThatCameFirstDoesNotShutOutItsOwnWriter() {
        other.execute("create table a as select 1 as id union select 2", "create table b (s text)");
        try (RowReader rows = db.resolve("a").open(ReadOptions.DEFAULT.inBatchesOf(1), new Cancellation());
                TableTransaction transaction = begin()) {
            transaction.commit(rows.forEach(batch -> insert(transaction, "b", text("x".repeat(3_000_000)))));
        }
        assertThat(other.number("select count(*) from b")).isEqualTo(2);
    }

    @Test
    void anotherProgramsLockIsAnOutage() throws SQLException {
        try (JdbcConnection hasty = Fixtures.connect(other.url() + "?busy_timeout=50", folder);
                Connection locker = other.connect();
                Statement statement = locker.createStatement()) {
            statement.execute("begin immediate");
            assertThatThrownBy(() -> createTable(hasty, "t", PEOPLE))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessage("Cannot begin to write on connection db: database is locked.");
            statement.execute("rollback");
            createTable(hasty, "t", PEOPLE);
        }
    }

    @Test
    void aDeferredKeyRefusesWhenAskedOrAtTheCommit() {
        other.execute(
                "create table parent (id int primary key)",
                "create table child (id int references parent deferrable initially deferred)",
                "insert into child values (9)");
        try (TableTransaction transaction = begin()) {
            transaction.checkDeferred();
            insert(transaction, "child", text("1"));
            assertThatThrownBy(transaction::checkDeferred).isInstanceOf(RefusedException.class);
            assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(RefusedException.class);
        }
        assertThat(read("child")).containsExactly("9");
    }

    @Test
    void aRefusalThatEndsTheTransactionIsStillTheInputsFault() {
        other.execute("create table t (id int unique on conflict rollback)");
        try (TableTransaction transaction = begin()) {
            TableTransaction.Mark mark = transaction.mark();
            assertThatThrownBy(() -> insert(transaction, "t", text("1", "1", "2")))
                    .isInstanceOf(RefusedException.class);
            assertThatThrownBy(mark::rollBack).isInstanceOf(DataException.class).hasMessageContaining("UNIQUE");
        }
        assertThat(read("t")).isEmpty();
    }
}
