package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PiecemealTransferTest extends BenchTestBase {
    private static final String TABLE = "create table t (id integer primary key, n integer)";
    private static final String IN_TENS = "target-data-uri: t@db, target-batch-size: 5, target-commit-frequency: 2";

    @Test
    void checkingWarnsOfWhatIsGivenUp() {
        bench.sqlite("db");

        assertThat(problems("insert", IN_TENS + ", target-worker: 2"))
                .hasSize(2)
                .allMatch(problem -> problem.contains("gives up all-or-nothing and exactly-once"));
        assertThat(problems("insert", "target-data-uri: t@db, target-worker: 1"))
                .isEmpty();
        assertThat(problems("insert", "target-data-uri: t.csv@out, target-worker: 2"))
                .singleElement()
                .asString()
                .contains("does nothing for a file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void aFailureNamesItsLineAndSaysHowManyRowsStay(String kind) {
        TestDatabase db = Transfers.database(bench, kind);
        db.execute(TABLE);

        String reason = reason(bench.step("insert", IN_TENS), bench.write("a.csv@inbox", rows(0, 25) + "3,3\n"));

        assertThat(reason).startsWith("a.csv, line 27").endsWith("20 rows of a.csv stay committed.");
        assertThat(db.number("select count(*) from t")).isEqualTo(20);
    }

    @Test
    void runningAgainWithoutABadInputRepeatsNeitherRowsNorTheTargetOperation() {
        TestDatabase db = bench.sqlite("db");
        db.execute(TABLE, "insert into t values (999, 0)");
        Resource first = bench.write("a.csv@inbox", rows(0, 15));
        Resource bad = bench.write("b.csv@inbox", rows(100, 112) + "x,1\n");
        Resource last = bench.write("c.csv@inbox", rows(200, 203));
        StepRun run = bench.step("insert", IN_TENS + ", target-operation: truncate");

        assertThat(culprits(run, List.of(first, bad, last))).containsOnlyKeys("b.csv");
        run.process(first, last);

        assertThat(run.records()).isEqualTo(18);
        assertThat(db.number("select count(*) from t")).isEqualTo(28);
    }

    @Test
    void aFileIsTakenUpBehindItsCommittedPiecesAfterAnOutage() {
        TestDatabase db = bench.postgres("db");
        db.execute(
                TABLE,
                "create function down() returns trigger language plpgsql as"
                        + " $$ begin raise 'No room.' using errcode = 'disk_full'; end $$",
                "create trigger down before insert on t for each row when (new.id = 33) execute function down()");
        bench.write("a.csv@inbox", rows(0, 45));
        List<Resource> inputs = bench.select("a.csv@inbox");
        StepRun run = bench.step("copy", IN_TENS);

        assertThatThrownBy(() -> run.process(inputs))
                .isInstanceOf(UnavailableException.class)
                .hasMessageEndingWith("30 rows stay committed.");
        db.execute("drop trigger down on t");
        run.process(inputs);

        assertThat(List.of(run.records(), db.number("select count(*) from t"))).containsOnly(45L);
    }

    @Test
    void theReceiptMarksAFinishedWriteAndANewTableFitsEveryPiece() {
        TestDatabase db = bench.sqlite("db");
        Resource input = bench.write("a.csv@inbox", rows(0, 24) + "24,text\n");
        StepRun run =
                bench.step("insert", IN_TENS + ", metrics-data-uri: m.csv@out").withReceipt("one");

        run.process(input);
        assertThat(bench.read("m.csv@out")).contains(",Commits,3,", ",Records,25,");
        run.nextUnit().process(input);

        assertThat(db.number("select count(*) from t")).isEqualTo(25);
    }

    @Test
    void rejectedRowsCountAcrossPieces() {
        bench.sqlite("db").execute(TABLE);
        Resource input =
                bench.write("a.csv@inbox", rows(0, 3) + "x,1\n" + rows(3, 20).substring(5) + "1,2,3\ny,1\n");
        StepRun run = bench.step("upsert", IN_TENS + ", max-rejected-records: 3");

        run.process(input);

        assertThat(run.rejected(input)).map(row -> row.substring(0, 5)).containsExactly("x|1|5", "1|2|2", "y|1|2");
        assertThat(reason(bench.step("upsert", IN_TENS + ", max-rejected-records: 1"), input))
                .contains("more bad rows than the 1", "stay committed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void workersKeepTheRowsOfOneKeyInOrder(String kind) {
        TestDatabase db = Transfers.database(bench, kind);
        db.execute(TABLE);
        String rows = IntStream.range(0, 24_000)
                .mapToObj(n -> (n < 12_000 ? "+" : "") + n % 1000 + "," + n + "\n")
                .collect(joining("", "id,n\n", ""));

        bench.step("upsert", "target-data-uri: t@db, target-worker: 3, target-commit-frequency: 1")
                .process(bench.write("a.csv@inbox", rows));

        assertThat(db.number("select count(*) from t where n = 23000 + id")).isEqualTo(1000);
    }

    @Test
    void workersWriteAtTheSameTime() {
        TestDatabase db = bench.postgres("db");
        db.execute(
                "create table t (id integer, n integer)",
                // The first piece cannot end before the second is committed.
                "create function meet() returns trigger language plpgsql as $$ begin for try in 1..3000 loop"
                        + " if exists (select from t where id = 1000) then return new; end if;"
                        + " perform pg_sleep(0.01); end loop; raise 'Alone.'; end $$",
                "create trigger meet before insert on t for each row when (new.id = 0) execute function meet()");

        bench.step("insert", "target-data-uri: t@db, target-worker: 2, target-commit-frequency: 1")
                .process(bench.write("a.csv@inbox", rows(0, 2000)));

        assertThat(db.number("select count(*) from t")).isEqualTo(2000);
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to).mapToObj(id -> id + ",0\n").collect(joining("", "id,n\n", ""));
    }
}
