package dev.sluice.operations.execute;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.Readings;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlFileTest extends BenchTestBase {
    private static final String MANY = "select n from generate_series(1, 5000) n";

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void aScriptGivesItsLastQueryOrElseItsCounts(String kind) {
        TestDatabase db = connect(kind);

        assertThat(Bench.rows(script("create table t (n int);\nbegin;\ninsert into t values (1), (2);\ncommit;\n"
                        + "create table u (n int)")))
                .containsExactly(
                        "1|create table t (n int)|0",
                        "2|begin|0",
                        "3|insert into t values (1), (2)|2",
                        "4|commit|0",
                        "5|create table u (n int)|0");
        assertThat(Bench.rows(script("select 0; select n, '?{d}' from t order by n; delete from t")))
                .containsExactly("1|?{d}", "2|?{d}");
        assertThat(db.rows("select n from t")).isEmpty();
        assertThat(Bench.rows(script("-- nothing"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void aMistakeUndoesTheScriptAndNamesItsLine(String kind) {
        TestDatabase db = connect(kind);
        db.execute("create table t (n int)");

        assertThatThrownBy(script("insert into t values (1);\n\nselect * from missing")::count)
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("q.sql@md, line 3: ")
                .hasMessageContaining("missing");
        assertThat(db.rows("select n from t")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void columnsKeepTheirTypesAndAreToldApart(String kind) {
        connect(kind)
                .execute(
                        "create table t (n bigint, price numeric(9,2), d date, s varchar(5), ok boolean)",
                        "insert into t values (1, 9.50, '2026-01-31', '007', true)");
        Resource query = script("select t.*, n + 1 as n from t");

        assertThat(query.schema().names()).containsExactly("n", "price", "d", "s", "ok", "n_2");
        assertThat(query.schema().columns())
                .extracting(Column::type)
                .startsWith(
                        ColumnType.BIGINT,
                        ColumnType.decimal(9, 2),
                        ColumnType.DATE,
                        ColumnType.sized(ColumnType.Kind.TEXT, 5),
                        ColumnType.BOOLEAN);
        assertThat(Bench.rows(query)).containsExactly("1|9.50|2026-01-31|007|true|2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void aCursorFollowsAQuery(String kind) {
        TestDatabase db = connect(kind);
        db.execute("create table t (n int)", "insert into t values (3), (1), (2), (-1)");
        script("-- the positive ones\nselect n * 10 as id from t where n > 0; -- end");
        SupplierRun select =
                bench.supplier("select", "data-selector: '(q.sql@md)@db', cursor-columns: id, cursor-batch-size: 2");

        List<Offer> pages = select.drain();
        db.execute("insert into t values (4)");

        assertThat(pages)
                .extracting(page -> Bench.rows(page.resource()))
                .containsExactly(List.of("10", "20"), List.of("30"));
        assertThat(pages.get(0).resource().logicalName()).isEqualTo("q");
        assertThat(select.restart().drain())
                .extracting(page -> Bench.rows(page.resource()))
                .containsExactly(List.of("40"));
    }

    @Test
    void aCursorRefusesAScriptBeforeItRuns() {
        TestDatabase db = connect("sqlite");
        db.execute("create table t (n int)");
        script("insert into t values (1); select n from t");

        assertThatThrownBy(bench.supplier("select", "data-selector: '(q.sql@md)@db', cursor-columns: n")::poll)
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("single query");
        assertThat(db.rows("select n from t")).isEmpty();
    }

    @Test
    void sqliteTypesAnExpressionByAllOfItsValuesInOneRun() {
        TestDatabase db = connect("sqlite");
        db.execute("create table t (n)");

        Resource inserted = script("insert into t values (null), (1), (2.5) returning n * 2");

        assertThat(inserted.schema().column(0).type()).isEqualTo(ColumnType.DOUBLE);
        assertThat(inserted.count()).isEqualTo(3);
        assertThat(db.number("select count(*) from t")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgres"})
    void whatCannotRunInATransactionRunsBetweenTwo(String kind) {
        TestDatabase db = connect(kind);

        script("create table t (n int); vacuum; insert into t values (1)").count();

        assertThat(db.rows("select n from t")).containsExactly("1");
    }

    @Test
    void postgresGetsItsOperatorsAndKeepsNoSettings() {
        connect("postgres");
        script("select 1 as id where '{\"a\": 1}'::jsonb ? 'a'");
        SupplierRun select = bench.supplier("select", "data-selector: '(q.sql@md)@db', cursor-columns: id");

        assertThat(Bench.rows(select.drain().get(0).resource())).containsExactly("1");
        assertThat(Bench.rows(script("set application_name = 'x'; select '{}'::jsonb ? 'a'")))
                .containsExactly("false");
        assertThat(Bench.rows(script("show application_name"))).containsExactly("Sluice");
    }

    @Test
    void aQueryStreamsAndIsCommittedWhenItsReaderStopsEarly() {
        TestDatabase db = connect("postgres");
        db.execute(
                "create table seen (n int)",
                "create function see(n int) returns int as 'insert into seen values (n) returning n' language sql");
        Resource query = script("select see(n) from generate_series(1, 100000) n");

        try (Readings unused = Readings.begin(Stream.of(query.content()));
                RowReader rows = query.openRows()) {
            assertThat(rows.next()).isNotNull();
        }

        assertThat(db.number("select count(*) from seen")).isBetween(1000L, 99_999L);
    }

    @Test
    void readersOfOneReadingGetTheSameRowsHoweverTheyInterleave() {
        connect("postgres");
        Resource query = script("select n, random() from (" + MANY + ") s");

        try (Readings unused = Readings.begin(Stream.of(query.content()));
                RowReader first = query.openRows()) {
            RowBatch start = requireNonNull(first.next());
            List<String> all = Bench.rows(query);

            assertThat(all)
                    .hasSize(5000)
                    .isEqualTo(Bench.rows(query))
                    .startsWith("1|" + Values.text(requireNonNull(start.get(0, 1))));
            assertThat(requireNonNull(first.next()).get(0, 0)).isEqualTo(start.size() + 1L);
        }
    }

    @Test
    void aValueThatCannotBeReadIsRefusedAtEveryOpening() {
        connect("postgres");
        Resource query = script("select d::date from (values ('2026-01-31'), ('infinity')) v(d)");
        List<String> refused = new ArrayList<>();

        assertThatThrownBy(query::count).hasMessageContaining("row 2").hasMessageContaining("column d");
        try (RowReader rows = query.openRows(ReadOptions.DEFAULT.onMalformed(
                record -> refused.add(record.fields().toString())))) {
            assertThat(rows.forEach(batch -> {})).isEqualTo(1);
        }
        assertThat(refused).containsExactly("[infinity]");
    }

    @Test
    void aFailureAmongTheRowsNamesTheStatement() {
        connect("postgres");

        assertThatThrownBy(script("\nselect 1 / (4000 - n) from (" + MANY + ") s")::count)
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("q.sql@md, line 2: ")
                .hasMessageContaining("division by zero");
    }

    @Test
    void aQueryThatLosesItsConnectionStartsAnewAfterTheOutage() {
        TestDatabase db = connect("postgres");
        Resource query = script(MANY);

        try (Readings readings = Readings.begin(Stream.of(query.content()))) {
            query.schema();
            db.execute("select pg_terminate_backend(pid, 5000) from pg_stat_activity"
                    + " where datname = current_database() and pid <> pg_backend_pid()");
            assertThatThrownBy(query::count).isInstanceOf(UnavailableException.class);

            readings.interrupt();
            assertThat(query.count()).isEqualTo(5000);
        }
    }

    @Test
    void manyOpenQueriesHoldFewConnections() {
        TestDatabase db = connect("postgres");
        List<Resource> queries = Stream.generate(() -> script(MANY)).limit(20).toList();

        try (Readings unused = Readings.begin(queries.stream().map(Resource::content))) {
            queries.forEach(Resource::schema);

            assertThat(db.number("select count(*) from pg_stat_activity where datname = current_database()"
                            + " and state = 'idle in transaction'"))
                    .isBetween(1L, 4L);
            assertThat(queries).extracting(Resource::count).containsOnly(5000L);
        }
    }

    @Test
    void eachValueOfAnInnerQueryIsAScript() {
        TestDatabase db = connect("sqlite");
        script("values ('create table t (s); insert into t values (''é'')'), (null), ('select s from t')");

        assertThat(Bench.rows(bench.resource("((q.sql@md)@db)@db"))).containsExactly("é");
        assertThat(db.rows("select s from t")).hasSize(1);
    }

    private Resource script(String sql) {
        bench.write("q.sql@md", sql);
        return bench.resource("(q.sql@md)@db");
    }

    private TestDatabase connect(String kind) {
        return switch (kind) {
            case "sqlite" -> bench.sqlite("db");
            case "h2" -> bench.h2("db");
            default -> bench.postgres("db");
        };
    }
}
