package dev.sluice.operations.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlOperationTest extends SqlTestBase {

    @Test
    void theInputsAreOneTableAndEachIsItsOwn() {
        Resource north = bench.write("north.csv@inbox", "Town,Net Sum\nOslo,0.10\nUmeå,2\n");
        Resource south = bench.write("South-1.csv@inbox", "net_sum;town;note\n0,2;Oslo;late\n");
        StepRun step =
                step("select town, sum(\"Net Sum\") as total, max(note) as note from input group by 1 order by 1", "");

        Output output = step.process(north, south).get(0);

        assertThat(Bench.rows(output.resource())).containsExactly("Oslo|0.30|late", "Umeå|2.00|null");
        assertThat(output.role()).isEqualTo(Output.Role.COMPUTED);
        assertThat(MapValue.of(step.meta()).toJson())
                .isEqualTo("{\"rows\":2,\"columns\":[\"Town\",\"total\",\"note\"]}");
        assertThat(rows("select count(*) from north join \"south-1\" using (town);", north, south))
                .containsExactly("1");
    }

    @Test
    void tablesComeFromTheStoreOrFromAnyAddress() {
        bench.give("load.a.data", TableValue.inferred(bench.write("a.csv", "k,x\n1,one\n")));
        bench.write("b.json", "[{\"k\": 1, \"y\": 0.5}]");
        bench.sqlite("db").execute("create table c (k integer, z text)", "insert into c values (1, 'zed')");
        bench.write("d.sql", "select k, 7 as w from c");
        String tables = ", tables: [{name: a, source: load.a.data}, {name: B, source: b.json}, {name: c, source: c@db},"
                + " {name: d, source: '(d.sql@md)@db'}, {name: unused, source: missing.csv}]";

        List<Output> outputs = step("from a natural join b natural join c natural join d", tables)
                .process();

        assertThat(Bench.rows(outputs.get(0).resource())).containsExactly("1|one|0.5|zed|7");
    }

    @Test
    void typesComeFromTheWholeFileAndNoValueIsChanged() {
        String early = "1,1,1,2026-01-31T09:05:00,x\n".repeat(3000);
        String late = "007,0.123456789012345678901,0." + "1".repeat(40) + ",2026-01-31T09:05:00.123456789,y\n";

        assertThat(rows(
                        "select * from input where A_2 = 'y'",
                        bench.write("a.csv@inbox", "a,b,c,d,A\n" + early + late)))
                .containsExactly(late.strip().replace(',', '|'));
    }

    @Test
    void theResultKeepsItsTypes() {
        Resource result = result("""
                select sum(n) a, sum(n) * 9223372036854775807 b, sum(price) c, 1.5::decimal(9, 2) d, list(n order by n) e,
                  {'k': 'v'} f, date '2026-01-31' g, interval 3 day h, 1 a from input""", bench.write("a.csv@inbox", "n,price\n1,0.10\n2,0.20\n"));

        assertThat(Bench.rows(result))
                .containsExactly("3|27670116110564327421|0.30|1.50|[1,2]|{\"k\":\"v\"}|2026-01-31|3 days|1");
        assertThat(result.schema().names()).endsWith("a_2");
        assertThat(result.schema().columns())
                .map(Column::type)
                .startsWith(
                        ColumnType.BIGINT,
                        ColumnType.DECIMAL,
                        ColumnType.DECIMAL,
                        ColumnType.decimal(9, 2),
                        ColumnType.JSON,
                        ColumnType.JSON,
                        ColumnType.DATE,
                        ColumnType.TEXT);
    }

    @Test
    void aColumnWithNoValueSuitsTheQuery() {
        assertThat(rows("select sum(n), max(upper(note)) from input", bench.write("a.csv@inbox", "n,note\n")))
                .containsExactly("null|null");
    }

    @Test
    void itIsSkippedOnlyWhenItNeedsTheFlow() {
        Resource empty = bench.write("empty.csv@inbox", "");
        StepRun needy = step("select * from input", "");

        assertThat(needy.process()).isEmpty();
        assertThat(needy.wasSkipped()).isTrue();
        assertThat(needy.process(empty)).containsExactly(Output.input(empty));
        assertThat(rows("with own as (select 1) select * from own, range(1)")).containsExactly("1|0");
    }

    @Test
    void anInputThatDoesNotParseOrThatBreaksTheQueryIsTheCulprit() {
        List<Resource> inputs = IntStream.range(0, 9)
                .mapToObj(n -> bench.write(n + ".csv@inbox", "k,n\na," + n + "\n"))
                .toList();
        StepRun step = step("select sum(n) from input", "");

        for (String bad : List.of("k,n\na,\"1\n", "k,n\na,many\n")) {
            bench.write("2.csv@inbox", bad);
            bench.write("7.csv@inbox", bad);
            assertThatExceptionOfType(CulpritException.class)
                    .isThrownBy(() -> step.process(inputs))
                    .satisfies(failure -> assertThat(failure.culprits())
                            .map(FailedInput::input)
                            .containsExactly(inputs.get(2), inputs.get(7)));
        }
    }

    @Test
    void aMistakeIsThePipelinesWhereNoInputCanBeToBlame() {
        Resource input = bench.write("goods.csv@inbox", "price\n1\n");

        assertThatThrownBy(() -> rows("select cost from goods", input))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("\"cost\"");
        assertThatThrownBy(() -> rows("select * from good", input)).hasMessageContaining("Did you mean \"goods\"?");
        assertThatThrownBy(() -> rows("select summ(price) from goods", input))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("summ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            select from where | does not parse on its line 1
            select 1; select 2 | has 2 statements
            copy (select 1) to 'out.csv' | not a single query
            attach 'other.db' | not a single query
            set threads = 1 | not a single query
            load json | not a single query
            select * from read_csv('private.csv') | read_csv('private.csv') is not allowed
            select (select 1 from system.main.glob('*')) | glob('*') is not allowed
            from query('select 1') | is not allowed
            from enable_logging() | is not allowed
            """)
    void allButOneQueryOverItsTablesIsRefusedBeforeTheRun(String query, String message) {
        assertThat(problems("sql", arguments(query, "")))
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void aFileCannotBeNamedAsATable() {
        Resource input = bench.write("private.csv@inbox", "a,b\n1,2\n");

        assertThatThrownBy(() -> rows("from '" + bench.path("private.csv@inbox") + "'", input))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("nothing but its tables", "private.csv");
    }

    @Test
    void aQueryThatFailsLateGivesNoRows() {
        assertThatThrownBy(() -> rows("select if(range = 900000, 'late', '1')::int from range(1000000)"))
                .hasMessageContaining("Could not convert string 'late'");
    }

    @Test
    void whatPassesTheMemoryLimitGoesToDisk() {
        String query =
                "select max(n) from (select row_number() over (order by md5(range::text)) n from range(1500000))";

        assertThat(Bench.rows(
                        step(query, ", memory-limit: 64MB").process().get(0).resource()))
                .containsExactly("1500000");
    }

    @Test
    void aLongQueryCanBeCancelled() {
        StepRun step = step("select sum(hash(range)) from range(1000000000000)", "");
        CompletableFuture<List<Output>> running = CompletableFuture.supplyAsync(step::process);
        await().until(() -> Thread.getAllStackTraces().values().stream()
                .map(Arrays::toString)
                .anyMatch(stack -> stack.contains("Sandbox.execute") && stack.contains("ResultCopy")));

        step.catalog().cancellation().cancel();

        await().until(running::isDone);
        assertThatThrownBy(running::join).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void aQueryInAFileIsCheckedAndThenReadAtEachExecution() {
        bench.give("least", Value.of(2));
        bench.write("q.sql", "select\nfrom from");
        assertThat(problems("sql", "query-data-uri: q.sql"))
                .singleElement()
                .asString()
                .contains("line 2");

        bench.write("q.sql", "select 1");
        StepRun step = bench.step("sql", "query-data-uri: q.sql");
        bench.write("q.sql", "select {{ least }}");

        assertThat(Bench.rows(step.process().get(0).resource())).containsExactly("2");
    }

    @Test
    void onAConnectionItHasThatDatabasesTables() {
        bench.h2("db").execute("create table t (n decimal(5, 2))", "insert into t values (1.5), (2)");

        assertThat(Bench.rows(step("select sum(n) from t", ", connection: db")
                        .process()
                        .get(0)
                        .resource()))
                .containsExactly("3.50");
        assertThatThrownBy(() ->
                        step("select * from input", ", connection: db").process(bench.write("a.csv@inbox", "n\n1\n")))
                .hasMessageContaining("a.csv@inbox is not one of them");
        assertThat(problems("sql", "query: delete from t, connection: db, tables: [{name: a, source: a.csv}]"))
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem).contains("This is not a query"),
                        problem -> assertThat(problem).contains("a is not one of them"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "duckdb", "postgres"})
    void onAConnectionItsOwnTablesHaveTheNamesThatTheStepGives(String kind) {
        TestDatabase db = switch (kind) {
            case "sqlite" -> bench.sqlite("db");
            case "h2" -> bench.h2("db");
            case "duckdb" -> bench.duckDb("db");
            default -> bench.postgres("db");
        };
        db.execute(
                "create table a (id integer, n integer)",
                "create table b (n integer, note varchar(9))",
                "insert into a values (1, 10)",
                "insert into b values (20, 'x')");
        Resource[] inputs = {bench.resource("a@db"), bench.resource("b@db").withLogicalName("late")};
        Function<String, List<String>> rows = query -> Bench.rows(
                step(query, ", connection: db, tables: [{name: Sales, source: a@db}, {name: b, source: b@db}]")
                        .process(inputs)
                        .get(0)
                        .resource());

        assertThat(rows.apply("select * from input order by n")).containsExactly("1|10|null", "null|20|x");
        assertThat(rows.apply("select s.n, l.note from sales s, late l")).containsExactly("10|x");
        assertThat(rows.apply(
                        "/* with */ WITH twice as (select 2 * n as n from Sales) select twice.n + b.n from twice, b"))
                .containsExactly("40");
        assertThat(rows.apply("with input as (select 1 as n) select n from input"))
                .containsExactly("1");
        assertThat(rows.apply("select 'from input' from b")).containsExactly("from input");
    }
}
