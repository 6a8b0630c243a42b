package dev.sluice.operations.cursor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CursorTest extends BenchTestBase {
    private static final Duration DELAY = Duration.ofSeconds(2);

    private enum Database {
        SQLITE,
        H2,
        POSTGRES
    }

    private TestDatabase db;

    @ParameterizedTest
    @EnumSource
    void tiesAreNeitherLostNorRepeatedAcrossPagesAndRestarts(Database kind) {
        create(kind, "id integer primary key, d varchar(10)", "(1, 'mon'), (2, 'mon'), (3, 'mon')");
        SupplierRun run = follow("d, cursor-batch-size: 2");
        List<Offer> pages = run.drain();
        assertThat(pages).extracting(page -> page.resource().count()).containsExactly(2L, 1L);
        assertThat(rows(pages)).containsExactlyInAnyOrder("1|mon", "2|mon", "3|mon");

        insert("(0, 'mon'), (5, 'tue')");
        assertThat(rows(run.restart().drain())).containsExactly("0|mon", "5|tue");
        assertThat(run.restart().drain()).isEmpty();
        assertThat(run.positions().values()).extracting(CursorPosition::shown).containsExactly("d = tue");
    }

    @ParameterizedTest
    @EnumSource
    void randomRowsWithNoKeyAndManyTwinsArriveOnceEach(Database kind) {
        create(kind, "k integer, v integer", "(0, 0)");
        Random random = new Random(7);
        SupplierRun run = follow("k, cursor-batch-size: 3, cursor-delay: 0s, processing-type: stream");
        List<Offer> pages = new ArrayList<>();
        int key = 0;
        for (int round = 0; round < 30; round++) {
            for (int more = random.nextInt(6); more > 0; more--) {
                key += random.nextInt(6) == 0 ? 1 : 0;
                insert("(" + key + ", " + (random.nextBoolean() ? "null" : random.nextInt(2)) + ")");
            }
            pages.addAll((random.nextInt(5) == 0 ? run.restart() : run).poll().offers());
        }
        pages.addAll(run.restart().drain());
        assertThat(rows(pages)).containsExactlyInAnyOrderElementsOf(db.rows("select * from t"));
    }

    @Test
    void aRowThatCommitsLateWithinTheDelayIsNotLost() throws SQLException {
        create(Database.POSTGRES, "id integer", "(2)");
        SupplierRun run = follow("id");
        try (java.sql.Connection slow = db.connect();
                java.sql.Statement statement = slow.createStatement()) {
            slow.setAutoCommit(false);
            statement.execute("insert into t values (1)");
            assertThat(run.poll()).isEqualTo(new Poller.Poll(List.of(), Optional.of(DELAY), 0));
            slow.commit();
        }
        assertThat(rows(run.drain())).containsExactly("1", "2");
    }

    @Test
    void aBatchWaitsOnceAndNotAtAllWhenNothingIsNew() {
        create(Database.SQLITE, "id integer", "(1), (2), (3)");
        SupplierRun run = follow("id, cursor-batch-size: 1");
        Instant start = bench.clock().instant();
        assertThat(run.drain()).hasSize(3);
        assertThat(run.restart().drain()).isEmpty();
        db.execute("delete from t where id = 3");
        assertThat(run.restart().drain()).isEmpty();
        assertThat(bench.clock().instant()).isEqualTo(start.plus(DELAY));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aBatchEndsThoughTheTableGrowsFasterThanItIsRead(int keyStep) {
        create(Database.SQLITE, "k integer", "(0), (0), (0)");
        SupplierRun run = follow("k, cursor-batch-size: 1, cursor-delay: 0s");
        int polls = 1;
        while (run.poll().more().isPresent() && polls < 20) {
            insert("(" + polls * keyStep + "), (" + polls * keyStep + ")");
            polls++;
        }
        assertThat(polls).isEqualTo(3);
    }

    @Test
    void aStreamAdvancesThoughWritesNeverPause() {
        create(Database.SQLITE, "id integer", "(0)");
        SupplierRun run = follow("id, processing-type: stream");
        List<String> delivered = new ArrayList<>();
        for (int second = 1; second <= 6; second++) {
            delivered.addAll(rows(run.poll().offers()));
            insert("(" + second + ")");
            bench.clock().advance(Duration.ofSeconds(1));
        }
        assertThat(delivered).containsExactly("0", "1", "2", "3");
    }

    @Test
    void aPageIsReopenedWithTheSameRowsThoughMoreHaveCome() {
        create(Database.SQLITE, "k integer, v text", "(1, 'a'), (2, 'b'), (2, 'c'), (2, 'd'), (2, 'e')");
        SupplierRun run = follow("k, cursor-batch-size: 2");
        List<Offer> pages = run.drain();
        List<String> before = rows(pages);
        insert("(2, 'f'), (3, 'g')");
        assertThat(pages)
                .flatMap(page -> Bench.rows(run.step().reopen(bench.resource("t@db"), (Offer.Page) page, run)))
                .isEqualTo(before)
                .hasSize(5);
    }

    @Test
    void anUpdatedRowComesAgainOnlyWhenItsCursorValueRises() {
        create(Database.H2, "id integer primary key, version integer, v varchar(9)", "(1, 1, 'a'), (2, 1, 'b')");
        SupplierRun run = follow("VERSION");
        run.drain();
        db.execute("update t set v = 'c' where id = 1", "update t set version = 2 where id = 2");
        assertThat(rows(run.restart().drain())).containsExactly("2|2|b");
    }

    @Test
    void aNewColumnDoesNotMakeDeliveredRowsLookNew() {
        create(Database.SQLITE, "k integer, v text", "(1, 'a')");
        SupplierRun run = follow("k");
        run.drain();
        db.execute("alter table t add column more text");
        assertThat(run.restart().drain()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SQLITE   | k text collate nocase | ('a'), ('A'), ('a'), ('b'), ('B')
            SQLITE   | k text                | ('A'), ('B'), ('a'), ('a'), ('')
            SQLITE   | k timestamp           | ('2026-01-01 10:00:00'), ('2026-01-01 10:00:00'), ('2026-01-01 10:00:00.5'), ('2026-01-01 11:00:00'), ('2026-01-02 09:00:00')
            POSTGRES | k numeric             | (1.0), (1.00), (1), (2), (2.0)
            H2       | k timestamp with time zone | ('2026-01-01 10:00:00+00'), ('2026-01-01 12:00:00+02'), ('2026-01-01 10:00:00+00'), ('2026-01-01 11:00:00+00'), ('2026-01-01 12:00:00+01')
            """)
    void keysTieWhenTheDatabaseSaysSoHoweverTheyAreWritten(Database kind, String column, String fiveRows) {
        create(kind, column, fiveRows);
        SupplierRun run = follow("k, cursor-batch-size: 1");
        assertThat(rows(run.drain()))
                .hasSize(5)
                .containsExactlyInAnyOrderElementsOf(Bench.rows(bench.resource("t@db")));
        assertThat(run.restart().drain()).isEmpty();
    }

    @Test
    void severalColumnsOrderTheRowsTogether() {
        create(
                Database.POSTGRES,
                "at timestamptz, id integer",
                "('2026-03-29 01:30Z', 1), ('2026-03-29 00:30Z', 9), ('2026-03-29 01:30Z', 0)");
        SupplierRun run = follow("[at, id], cursor-batch-size: 2");
        assertThat(rows(run.drain()))
                .containsExactly("2026-03-29T00:30:00Z|9", "2026-03-29T01:30:00Z|0", "2026-03-29T01:30:00Z|1");
        assertThat(run.positions().values())
                .extracting(CursorPosition::shown)
                .containsExactly("at = 2026-03-29T01:30:00Z, id = 1");
    }

    @ParameterizedTest
    @EnumSource
    void aPositionHoldsWhenTheTimeZoneChanges(Database kind) {
        // New York has no 02:30 on that day.
        create(kind, "stamp timestamp", "('2026-03-08 02:30:00')");
        SupplierRun run = follow("stamp");
        TimeZone before = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
            assertThat(run.drain()).hasSize(1);
            insert("('2026-03-08 02:31:00')");
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
            assertThat(rows(run.restart().drain())).singleElement().asString().endsWith("02:31:00");
        } finally {
            TimeZone.setDefault(before);
        }
    }

    @Test
    void aHugeTieIsReadAgainOnlyNowAndThenButALateRowStillComes() {
        create(Database.H2, "k integer, id integer", "(1, 0)");
        db.execute("insert into t select 1, \"X\" from system_range(1, 4999)");
        SupplierRun run = follow("k, cursor-batch-size: 2000, processing-type: stream");
        assertThat(new HashSet<>(rows(run.drain()))).hasSize(5000);
        insert("(1, -1)");
        assertThat(run.poll().offers()).isEmpty();
        bench.clock().advance(Duration.ofSeconds(1));
        assertThat(rows(run.poll().offers())).containsExactly("1|-1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SQLITE   | id text primary key, v integer
            H2       | id varchar(9), v integer
            POSTGRES | id text, v integer, primary key (id)
            POSTGRES | id text, v integer
            """)
    void aTieOfManyPagesGivesEachRowOnceThoughRowsComeAndGo(Database kind, String columns) {
        Random random = new Random(3);
        create(
                kind,
                "k integer, " + columns,
                IntStream.range(0, 100)
                        .mapToObj(id -> "(1, 'r" + id + "', " + (id % 7 == 0 ? "null" : random.nextInt(9)) + ")")
                        .collect(joining(", ")));
        insert("(2, 'next', 0)");
        SupplierRun run = follow("k, cursor-batch-size: 7, cursor-delay: 0s");
        List<Offer> pages = new ArrayList<>(run.poll().offers());
        pages.addAll(run.poll().offers());
        insert("(1, 'late', 0)");
        db.execute("delete from t where id = 'r55'");
        pages.addAll(run.drain());

        assertThat(rows(pages))
                .containsExactlyInAnyOrderElementsOf(db.rows("select * from t"))
                .endsWith("2|next|0");
        assertThat(pages)
                .allSatisfy(page -> assertThat(Bench.rows(page.resource()))
                        .hasSizeLessThanOrEqualTo(7)
                        .containsExactlyInAnyOrderElementsOf(
                                Bench.rows(run.step().reopen(bench.resource("t@db"), (Offer.Page) page, run))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            uuid        | md5(n::text)::uuid
            bytea       | decode(md5(n::text), 'hex')
            char(40)    | md5(n::text)
            real        | n / 10.0
            inet        | '10.0.0.0'::inet + n
            timestamptz | to_timestamp(n)
            """)
    void aKeyOfAnyTypeOrdersThePagesOfATie(String type, String value) {
        db = bench.postgres("db");
        db.execute(
                "create table t (k integer, id " + type + " primary key)",
                "insert into t select 1, " + value + " from generate_series(1, 20) n");

        assertThat(rows(follow("k, cursor-batch-size: 4").drain())).hasSize(20).doesNotHaveDuplicates();
    }

    @Test
    void aTieOfManyPagesIsReadOnlyAFewTimes() {
        db = bench.postgres("db");
        db.execute(
                "create table stored as select 1 as k, id from generate_series(1, 1000) id",
                "create sequence reads",
                "create function counted() returns text stable language sql as $$ select left(nextval('reads')::text, 0) $$",
                "create view t as select k, id, counted() as nothing from stored");

        assertThat(rows(follow("k, cursor-batch-size: 20").drain()))
                .hasSize(1000)
                .doesNotHaveDuplicates();
        assertThat(db.number("select last_value from reads")).isBetween(1000L, 5000L);
    }

    @Test
    void eachTableOfASelectorHasItsOwnPosition() {
        create(Database.SQLITE, "id integer", "(5), (6)");
        db.execute("create table t2 (id integer)", "insert into t2 values (1)", "create table t3 (id integer)");
        SupplierRun run = bench.supplier("select", "data-selector: 't*@db', cursor-columns: id, cursor-batch-size: 1");
        assertThat(rows(run.drain())).containsExactly("5", "1", "6");
        db.execute("insert into t2 values (2)");
        assertThat(rows(run.restart().drain())).containsExactly("2");
    }

    @Test
    void aResetTakesEffectWhileTheStreamRuns() {
        create(Database.SQLITE, "id integer", "(1), (2)");
        SupplierRun run = follow("id, processing-type: stream");
        run.drain();
        run.positions().clear();
        assertThat(rows(run.drain())).containsExactly("1", "2");
    }

    @Test
    void otherColumnsNeedAReset() {
        create(Database.SQLITE, "id integer, k integer", "(1, 1)");
        SupplierRun before = follow("id");
        before.drain();
        SupplierRun after = follow("k");
        after.positions().putAll(before.positions());
        assertThatThrownBy(after::drain)
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("id = 1", "[k]", "sluice cursor reset");
    }

    @ParameterizedTest
    @EnumSource
    void aNullInACursorColumnIsAnError(Database kind) {
        create(kind, "k integer, stamp integer", "(1, null), (2, 2)");
        assertThatThrownBy(follow("[k, stamp]")::drain)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("stamp", "null");
    }

    @Test
    void anUnknownColumnIsNamed() {
        create(Database.SQLITE, "id integer", "(1)");
        assertThatThrownBy(follow("di")::drain)
                .isInstanceOf(SluiceException.class)
                .hasMessageContaining("di");
    }

    private void create(Database kind, String columns, String values) {
        db = switch (kind) {
            case SQLITE -> bench.sqlite("db");
            case H2 -> bench.h2("db");
            case POSTGRES -> bench.postgres("db");
        };
        db.execute("create table t (" + columns + ")");
        insert(values);
    }

    private void insert(String values) {
        db.execute("insert into t values " + values);
    }

    private SupplierRun follow(String columnsAndMore) {
        return bench.supplier("select", "data-selector: t@db, cursor-columns: " + columnsAndMore);
    }

    private static List<String> rows(List<Offer> pages) {
        return pages.stream()
                .flatMap(page -> Bench.rows(page.resource()).stream())
                .toList();
    }
}
