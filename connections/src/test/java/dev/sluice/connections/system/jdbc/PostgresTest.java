package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return TestPostgres.freshDatabase();
    }

    @Override
    String endlessQuery() {
        return "select 1 from pg_sleep(1000)";
    }

    @Override
    List<String> allTables() {
        return other.rows("select tablename from pg_tables where schemaname = 'public'");
    }

    @Override
    List<String> auditTrigger() {
        return List.of(
                "create function note() returns trigger language plpgsql as $$ begin insert into audit values (new.id); return null; end $$",
                "create trigger note after insert on t for each row execute function note()");
    }

    @Override
    List<String> partitionedTable() {
        return List.of(
                "create table t (id int, name text) partition by range (id)",
                "create table low partition of t for values from (0) to (500)",
                "create table high partition of t for values from (500) to (1001)");
    }

    @Test
    void whatCopyWouldChangeWithoutAWordIsRefused() {
        other.execute(
                "create domain price as numeric(6,2)",
                "create domain list_price as price",
                "create table t (p list_price, at timestamp(0), s text)");
        assertThatThrownBy(() -> load("t", "1.234|null|a")).hasMessageContainingAll("line 2", "1.234");
        assertThatThrownBy(() -> load("t", "1|2026-01-01T00:00:00.6|a")).hasMessageContainingAll("line 2", "column c1");
        assertThatThrownBy(() -> load("t", "1|null|a", "1|null|a\0b")).hasMessageContainingAll("line 3", "NUL");
        assertThatThrownBy(() -> load("t", "1|null|\ud83d")).hasMessageContainingAll("line 2", "surrogate");
    }

    @Test
    void itsOwnTypesPassAsTextAndAreKeptByACopy() {
        other.execute(
                "create type mood as enum ('sad', 'ok')",
                "create table t (m mood, a int[], u uuid, j jsonb, c char(3), v tsvector)");
        String row = "ok|{1,NULL}|123e4567-e89b-12d3-a456-426614174000|{\"a\": 1}|ab |'a'";
        load("t", row);
        assertThat(read("t")).containsExactly(row);
        assertThatThrownBy(() -> load("t", row.replace("ok", "glad")))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("glad");
        assertThatThrownBy(() -> load("t", row.replace("'a'", "'a"))).isInstanceOf(RefusedException.class);
        createTable(db, "u", schemaOf("t"));
        assertThat(schemaOf("u")).isEqualTo(schemaOf("t"));

        createTable(
                db,
                "v",
                Schema.of(
                        new Column("a", ColumnType.other("unheard_of")),
                        new Column("b", ColumnType.other("int, c int"))));
        assertThat(schemaOf("v").columns().stream().map(Column::type))
                .containsExactly(ColumnType.TEXT, ColumnType.TEXT);
    }

    @Test
    void aValueThatNoOtherSystemHasIsNamedWithItsRow() {
        other.execute("create table n as select 'NaN'::numeric as x", "create table d as select 'infinity'::date as x");
        assertThatThrownBy(() -> read("n")).hasMessageContainingAll("n@db, row 1, column x", "NaN");
        assertThatThrownBy(() -> read("d")).hasMessageContainingAll("d@db, row 1, column x", "infinity");
    }

    @Test
    void viewsRulesPartitionsAndIdentityColumnsTakeRows() {
        other.execute(
                "create table base (id int generated always as identity, day date)",
                "create view v as select * from base",
                "create table ruled (id int, day date)",
                "create rule r as on insert to ruled do instead insert into base (day) values (new.day)",
                "create table parted (id int) partition by range (id)",
                "create table part partition of parted for values from (0) to (10)",
                "create table computed (a int, b int generated always as (a * 2) stored)");
        load("base", "7|2026-01-01");
        load("v", "8|null");
        load("ruled", "0|2026-01-03");
        assertThat(read("base")).containsExactly("7|2026-01-01", "8|null", "1|2026-01-03");
        load("parted", "1");
        assertThatThrownBy(() -> load("parted", "11")).isInstanceOf(RefusedException.class);
        assertThat(select("part*")).containsExactly("parted");
        assertThatThrownBy(() -> load("computed", "1|2"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("computed");
    }

    @Test
    void schemasAndExactCaseChooseTheTable() {
        other.execute("create schema sales", "create table \"Ab\" as select 1", "create table \"aB\" as select 2");
        createTable(db, "SALES.orders", PEOPLE);
        assertThat(select("sales.*")).containsExactly("sales.orders");
        assertThat(select("ord*")).isEmpty();
        assertThat(read("aB")).containsExactly("2");
        assertThatThrownBy(() -> read("ab"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("Ab or aB");
    }

    @Test
    void triggersAndDeferredConstraintsRefuseRows() {
        other.execute(
                "create table t (id int unique deferrable initially deferred)",
                "create function no() returns trigger language plpgsql as $$ begin raise 'not 13' using errcode = 'U0001'; end $$",
                "create trigger no before insert on t for each row when (new.id = 13) execute function no()");
        assertThatThrownBy(() -> load("t", "13"))
                .isInstanceOf(RefusedException.class)
                .hasMessage("Cannot insert into table t on connection db: not 13.");
        assertThatThrownBy(() -> load("t", "1", "1"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("commit");
        try (TableTransaction transaction = begin()) {
            insert(transaction, "t", text("1", "1"));
            assertThatThrownBy(transaction::checkDeferred).isInstanceOf(RefusedException.class);
        }
    }

    @Test
    void aTalkativeTriggerDoesNotStopACopy() {
        other.execute(
                "create table t (s text)",
                "create function talk() returns trigger language plpgsql as $$ begin raise warning '%', new.s; return null; end $$",
                "create trigger talk before insert on t for each row execute function talk()");
        load("t", Collections.nCopies(400, "x".repeat(100_000)).toArray(String[]::new));
        assertThat(read("t")).isEmpty();
    }

    @Test
    void aCopyThatBothSidesGaveUpIsUndoneByItsMark() {
        other.execute("create table t (id int check (id > 0), s text)");
        try (TableTransaction transaction = begin()) {
            TableTransaction.Mark mark = transaction.mark();
            RowBatch rows = text("0|a", "1|" + "x".repeat(500_000), "two|b");
            assertThatThrownBy(() -> insert(transaction, "t", rows)).isInstanceOf(DataException.class);
            mark.rollBack();
            insert(transaction, "t", text("3|c"));
            transaction.commit(1);
        }
        assertThat(read("t")).containsExactly("3|c");
    }

    @Test
    void aPolicyRefusesARowAndAMissingPrivilegeIsAnOutage() {
        other.execute(
                "create role tenant login",
                "create table closed (id int)",
                "create table t (id int)",
                "insert into t values (100)",
                "grant all on t to tenant",
                "alter table t enable row level security",
                "create policy small on t using (id < 10)");
        try (JdbcConnection tenant = as("tenant")) {
            Fixtures.load(tenant, "t", text("1"));
            assertThatThrownBy(() -> Fixtures.load(tenant, "t", text("11"))).isInstanceOf(RefusedException.class);
            assertThatThrownBy(() -> Fixtures.load(tenant, "closed", text("1")))
                    .isInstanceOf(UnavailableException.class);
            Fingerprint visible = tenant.resolve("t").pinned().fingerprint().orElseThrow();
            assertThat(tenant.removal().empty("t", visible, "token")).isTrue();
        }
        assertThat(read("t")).containsExactly("100");
    }

    @Test
    void theStatementsForAnAdministratorMakeReceiptsWork() {
        other.execute("create role loader login", "revoke create on schema public from public");
        try (JdbcConnection loader = as("loader")) {
            Throwable refusal = catchThrowable(() -> loader.begin(under("unit")));
            assertThat(refusal).isInstanceOf(InvalidException.class).hasMessageContaining("delivery: at-least-once");
            other.execute(refusal.getMessage().replaceFirst(".*administrator run:", ""));
            try (TableTransaction transaction = loader.begin(under("unit"))) {
                transaction.commit(1);
            }
            assertThat(loader.receiptUnits("owner")).containsExactly("unit");
        }
    }

    @Test
    void anUpdateUnpinsATable() {
        other.execute("create table t as select 1 as id");
        Content pinned = db.resolve("t").pinned();
        other.execute("update t set id = 2");
        assertThat(pinned.hasChanged()).isTrue();
    }

    @Test
    void aRefusedLoginGivesItsCauseAndNoSecret() {
        try (JdbcConnection stranger = as("stranger&password=hunter2")) {
            assertThatThrownBy(() -> stranger.resolve("t").exists())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessage("Cannot connect to the database of connection db: role \"stranger\" does not exist.");
        }
        assertThatThrownBy(() -> Fixtures.connect("jdbc:postgresql://ada:hunter2@127.0.0.1/db", folder))
                .isInstanceOf(InvalidException.class)
                .hasMessageNotContaining("hunter2");
    }

    private JdbcConnection as(String user) {
        return Fixtures.connect(other.url().replace("user=postgres", "user=" + user), folder);
    }
}
