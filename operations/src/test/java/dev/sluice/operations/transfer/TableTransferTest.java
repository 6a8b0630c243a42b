package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static dev.sluice.operations.transfer.Transfers.uris;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"sqlite", "h2", "postgres"})
class TableTransferTest {
    private final Bench bench;
    private final TestDatabase db;

    TableTransferTest(String kind, @TempDir Path root) {
        bench = new Bench(root);
        db = Transfers.database(bench, kind);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aNewTableHoldsEveryValueOfEveryInput() {
        bench.write("a.csv@inbox", "Order ID,size,code\n1,5,7\n");
        bench.write("b.csv@inbox", "code,size,order_id\n0870,5.25,2\n");
        bench.write("c.csv@inbox", "orderId\n3\n");
        StepRun run = bench.step("transfer", "target-data-uri: t@db");

        List<Output> outputs = run.process(bench.select("*.csv@inbox"));

        assertThat(uris(outputs)).containsExactly("t@db");
        assertThat(run.records()).isEqualTo(3);
        assertThat(db.rows("select order_id + 1, size, code from t order by 1"))
                .containsExactly("2|5|7", "3|5.25|0870", "4|null|null");
    }

    @Test
    void aFileAlwaysFitsTheTableMadeFromIt() {
        String longName = "n".repeat(300);
        String header = "A b,a_b,a-b,select,1st,#,%,Größe," + longName + "x," + longName + "y";
        Resource file = bench.write("a.csv@inbox", header + "\n1,2,3,4,5,6,7,8,9,10\n");

        bench.step("insert", "target-data-uri: order@db").process(file);
        bench.step("insert", "target-data-uri: order@db").process(file);

        assertThat(Bench.rows(bench.resource("order@db")))
                .containsExactly("1|2|3|4|5|6|7|8|9|10", "1|2|3|4|5|6|7|8|9|10");
    }

    @Test
    void aHeaderCreatesATableAndAnEmptyFileDoesNot() {
        bench.write("empty.csv@inbox", "");
        bench.write("Only-Header.csv@inbox", "id,name\n");

        List<Output> outputs = bench.step("transfer", "target-data-uri: '@db'").process(bench.select("*@inbox"));

        assertThat(uris(outputs)).containsExactly("only_header@db");
        assertThat(db.rows("select id, name from only_header")).isEmpty();
        assertThat(bench.resource("empty@db").exists()).isFalse();
    }

    @Test
    void aTableMadeFromATableKeepsItsKeyAndNotNull() {
        db.execute("create table a (id integer primary key, name varchar(9) not null, note varchar(9))");
        db.execute("insert into a values (1, 'Ada', null)");

        bench.step("copy", "target-data-uri: b@db").process(bench.resource("a@db"));

        Schema made = bench.resource("b@db").schema();
        assertThat(made.primaryKey()).containsExactly("id");
        assertThat(made.columns().subList(1, 3)).extracting(Column::nullable).containsExactly(false, true);
        assertThat(db.rows("select * from b")).containsExactly("1|Ada|null");
    }

    @Test
    void allCulpritsAreNamedAtOnceWithTheirLines() {
        db.execute("create table t (id integer primary key, name text not null)");
        for (int n = 10; n < 40; n++) {
            bench.write("f" + n + ".csv@inbox", "id,name\n" + n + ",x\n");
        }
        bench.write("f13.csv@inbox", "id,name\n13,x\n10,again\n");
        bench.write("f17.csv@inbox", "id,name\n17,x\n170,x\nmany,x\n");
        bench.write("f21.csv@inbox", "id,name\n21,\"never closed\n");
        bench.write("f25.csv@inbox", "id,zebra\n25,x\n");
        bench.write("f30.csv@inbox", "id,name\n13,the key of a bad file\n");
        List<Resource> inputs = bench.select("*.csv@inbox");
        bench.write("f35.csv@inbox", "id,name\n35,changed since\n");

        Map<String, String> reasons = culprits(bench.step("insert", "target-data-uri: t@db"), inputs);

        assertThat(reasons).containsOnlyKeys("f13.csv", "f17.csv", "f21.csv", "f25.csv", "f35.csv");
        assertThat(reasons.get("f13.csv")).startsWith("f13.csv, line 3");
        assertThat(reasons.get("f17.csv"))
                .startsWith("f17.csv, line 4, column id")
                .contains("many");
        assertThat(reasons.get("f21.csv")).startsWith("f21.csv, line 2");
        assertThat(reasons.get("f25.csv")).contains("zebra");
        assertThat(reasons.get("f35.csv")).contains("changed");
        assertThat(db.rows("select * from t")).isEmpty();
    }

    @Test
    void aBadFileDoesNotShapeANewTable() {
        bench.write("a.csv@inbox", "id,other\n1,x\n2,\"cut");
        bench.write("b.csv@inbox", PEOPLE);
        StepRun run = bench.step("insert", "target-data-uri: t@db");

        assertThat(culprits(run, bench.select("*.csv@inbox"))).containsOnlyKeys("a.csv");
        assertThat(bench.resource("t@db").exists()).isFalse();
    }

    @Test
    void aFileThatANewTableRefusesDoesNotGetTheOthersBlamed() {
        bench.write("a.csv@inbox", "id,other\n1,x\n1,y\n");
        bench.write("b.csv@inbox", PEOPLE);
        StepRun run = bench.step("insert", "target-data-uri: t@db, target-data-def: {primary-columns: [id]}");

        assertThat(culprits(run, bench.select("*.csv@inbox"))).containsOnlyKeys("a.csv");
        assertThat(bench.resource("t@db").exists()).isFalse();
    }

    @Test
    void aFailureUndoesEveryTarget() {
        db.execute("create table a (id integer, name text)");
        db.execute("insert into a values (9, 'Old')");
        db.execute("create table c (id integer, name text not null)");
        bench.write("a.csv@inbox", PEOPLE);
        bench.write("b.csv@inbox", PEOPLE);
        bench.write("c.csv@inbox", "id,name\n1,\n");
        StepRun run =
                bench.step("insert", "target-data-uri: '@db', processing-type: batch, target-operation: truncate");

        assertThat(culprits(run, bench.select("*.csv@inbox"))).containsOnlyKeys("c.csv");
        assertThat(db.rows("select * from a")).containsExactly("9|Old");
        assertThat(bench.resource("b@db").exists()).isFalse();
    }

    @Test
    void theTargetOperationHappensOnceAndAFailureDoesNotCount() {
        db.execute("create table t (id integer, name text)");
        db.execute("insert into t values (9, 'Old')");
        StepRun run = bench.step("replace", "target-data-uri: t@db, processing-type: stream");

        assertThat(reason(run, bench.write("bad.csv@inbox", "n\n\"cut"))).contains("line 2");
        assertThat(db.rows("select * from t")).containsExactly("9|Old");

        run.process(bench.write("a.csv@inbox", "n\n1\n"), bench.write("b.csv@inbox", "n\n2\n"));
        assertThat(db.rows("select n from t order by 1")).containsExactly("1", "2");

        run.nextUnit().process(bench.resource("b.csv@inbox"));
        assertThat(db.rows("select n from t")).containsExactly("2");
    }

    @Test
    void copyNeedsAnEmptyTableAndCreateAMissingOne() {
        db.execute("create table t (id integer, name text)");
        Resource file = bench.write("a.csv@inbox", PEOPLE);

        assertThat(reason(bench.step("insert", "target-data-uri: t@db, target-operation: create"), file))
                .contains("t@db exists");
        bench.step("copy", "target-data-uri: t@db").process(file);
        assertThat(reason(bench.step("copy", "target-data-uri: t@db"), file)).contains("replace", "concat");

        StepRun keep = bench.step("move", "target-data-uri: t@db, target-operation: keep");
        keep.process(file);
        assertThat(keep.disposals()).containsEntry(file, Disposal.NEVER_REMOVE);
        assertThat(db.number("select count(*) from t")).isEqualTo(2);
    }

    @Test
    void aRepeatAfterACrashReadsNothingAndReportsTheSame() throws IOException {
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        String arguments = "target-data-uri: t@db, source-operation: drop, target-operation: truncate";
        bench.step("insert", arguments).withReceipt("w1").process(file);
        Files.delete(bench.path("a.csv@inbox"));

        StepRun again = bench.step("insert", arguments).withReceipt("w1");
        assertThat(uris(again.process(file))).containsExactly("t@db");
        assertThat(again.records()).isEqualTo(2);
        assertThat(again.disposals()).containsEntry(file, Disposal.DROP);

        again.withReceipt("w2").process(bench.write("b.csv@inbox", "id,name\n3,Cy\n"));
        assertThat(db.rows("select id from t order by 1")).containsExactly("1", "2", "3");
    }

    @Test
    void atLeastOnceWritesNoReceipt() {
        bench.step("insert", "target-data-uri: t@db, delivery: at-least-once")
                .withReceipt("w1")
                .process(bench.write("a.csv@inbox", PEOPLE));

        assertThat(db.number("select count(*) from t")).isEqualTo(2);
        assertThat(bench.resource("sluice_receipts@db").exists()).isFalse();
    }

    @Test
    void aFewBadRowsAreSetAsideAndOneMoreFailsTheFile() {
        db.execute("create table t (id integer primary key, amount integer)");
        Resource file = bench.write("a.csv@inbox", "id,amount\n1,5\n02,five\n3,7\n1,8\n4,9,extra\n5,1\n");

        assertThat(reason(bench.step("insert", "target-data-uri: t@db, max-rejected-records: 2"), file))
                .contains("max-rejected-records", "a.csv, line 3");
        assertThat(db.rows("select * from t")).isEmpty();

        StepRun run = bench.step("insert", "target-data-uri: t@db, max-rejected-records: 3");
        run.process(file);
        assertThat(db.rows("select * from t order by 1")).containsExactly("1|5", "3|7", "5|1");
        assertThat(run.records()).isEqualTo(3);
        assertThat(run.rejected(file))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("02|five|3|column amount"),
                        row -> assertThat(row).startsWith("1|8|5|"),
                        row -> assertThat(row).startsWith("4|9|6|").contains("extra"));
    }

    @Test
    void everyRowIsLoadedOrRejected() {
        db.execute("create table t (id integer primary key, line integer)");
        Random random = new Random(7);
        StringBuilder text = new StringBuilder("id,line\n");
        Map<Integer, Integer> expected = new TreeMap<>();
        int rows = 12_000;
        for (int line = 2; line < rows + 2; line++) {
            int id = random.nextInt(1000) == 0 ? random.nextInt(line) : line;
            text.append(id).append(',').append(line).append('\n');
            expected.putIfAbsent(id, line);
        }
        Resource file = bench.write("a.csv@inbox", text.toString());
        StepRun run = bench.step("insert", "target-data-uri: t@db, max-rejected-records: 100");

        run.process(file);

        assertThat(run.rejected(file)).isNotEmpty().hasSize(rows - expected.size());
        assertThat(run.records()).isEqualTo(expected.size());
        assertThat(db.number("select sum(line) from t"))
                .isEqualTo(expected.values().stream().mapToLong(line -> line).sum());
    }
}
