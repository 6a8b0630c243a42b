package dev.sluice.operations.transfer.table;

import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.transfer.RandomRows;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What holds for upsert, update and delete in every database. */
abstract class KeyedContract {
    private static final List<String> WAYS = List.of(
            "transfer-upsert-type: merge",
            "transfer-upsert-type: insert-update",
            "transfer-upsert-type: update-insert",
            "with-parameters: false",
            "with-parameters: false, transfer-upsert-type: update-insert",
            "target-batch-size: 1");

    final Bench bench;
    final TestDatabase db;

    KeyedContract(Path root, String kind) {
        bench = new Bench(root);
        db = Transfers.database(bench, kind);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void theLastOfAKeyWinsAcrossAWindow() {
        db.execute("create table t (id int primary key, name varchar(9), kept varchar(9))");
        bench.write("a.csv@inbox", "id,name\n1,Ada\n2,Bo\n02,Bob\n3,Cy\n");
        bench.write("b.csv@inbox", "name,id\nCyd,3\n");
        for (String way : WAYS) {
            db.execute("delete from t", "insert into t values (1, 'Old', 'x'), (9, 'Other', 'y')");

            StepRun run = run("upsert", way);

            assertThat(rows()).as(way).containsExactly("1|Ada|x", "2|Bob|null", "3|Cyd|null", "9|Other|y");
            assertThat(run.records()).isEqualTo(5);
        }
    }

    @Test
    void aKeyNeedsNoIndexAndANullInItMatchesNothing() {
        db.execute("create table t (id int, name varchar(9))");
        bench.write("a.csv@inbox", "id,name\n1,Ada\n,X\n,Y\n2,Bo\n2,Bob\n");
        for (String way : WAYS) {
            db.execute("delete from t", "insert into t values (1, 'Old'), (1, 'Twin'), (null, 'Z')");

            run("merge", "transfer-key-columns: [ID], " + way);

            assertThat(rows())
                    .as(way)
                    .containsExactlyInAnyOrder("1|Ada", "1|Ada", "2|Bob", "null|X", "null|Y", "null|Z");
        }
    }

    @Test
    void theKeyIsTheFirstThatTheSourceCovers() {
        db.execute(
                "create table t (id int default 7 primary key, code int unique, mail varchar(9) unique, n int)",
                "insert into t values (1, 5, 'a@x', 0)");
        bench.write("a.csv@inbox", "mail,n\na@x,1\nb@x,2\n");

        run("upsert", "");

        assertThat(rows()).containsExactly("1|5|a@x|1", "7|null|b@x|2");
    }

    @Test
    void aRowThatIsThereNeedsNoValueForItsRequiredColumns() {
        db.execute("create table t (id int primary key, a int not null, b int)", "insert into t values (1, 2, 3)");
        bench.write("a.csv@inbox", "id,b\n1,4\n");

        run("upsert", "");

        assertThat(rows()).containsExactly("1|2|4");
    }

    @Test
    void keysAloneAddWhatIsMissingAndUpdateNothing() {
        db.execute("create table t (id int primary key, name varchar(9))");
        Resource keys = bench.write("a.csv@inbox", "id\n1\n2\n2\n");
        for (String way : WAYS) {
            db.execute("delete from t", "insert into t values (1, 'Ada')");
            run("upsert", way);
            assertThat(rows()).as(way).containsExactly("1|Ada", "2|null");
        }
        assertThat(reason(step("update", ""), keys)).contains("nothing to update");
    }

    @Test
    void withNoKeyAnUpsertInsertsAndTheOthersFail() {
        db.execute("create table t (id int, name varchar(9))", "insert into t values (1, 'Old')");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);

        run("upsert", "");

        assertThat(rows()).hasSize(3);
        assertThat(reason(step("update", ""), people)).contains("no primary or unique key", "transfer-key-columns");
        assertThat(reason(step("delete", "transfer-key-columns: [nope]"), people))
                .contains("\"nope\"");
    }

    @Test
    void theUpsertTypeInsertFailsOnAKeyThatIsThere() {
        db.execute("create table t (id int primary key, name varchar(9))", "insert into t values (2, 'Old')");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);

        assertThat(reason(step("upsert", "transfer-upsert-type: insert"), people))
                .startsWith("a.csv, line 3");
    }

    @Test
    void updateAndDeleteTouchOnlyTheRowsThatTheyFind() {
        db.execute("create table t (a int, b int, n int, primary key (a, b))");
        for (String way : List.of("", "with-parameters: false")) {
            db.execute("delete from t", "insert into t values (1, 1, 0), (1, 2, 0), (2, 1, 0)");

            bench.write("a.csv@inbox", "b,a,n\n2,1,5\n2,1,6\n7,7,7\n,1,8\n");
            run("update", way);
            bench.write("a.csv@inbox", "a,b,n\n2,1,ignored\n2,1,\n7,7,\n1,,\n");
            run("delete", way);

            assertThat(rows()).containsExactlyInAnyOrder("1|1|0", "1|2|6");
        }
    }

    @Test
    void aMissingTargetIsMadeWithTheKeyForAnUpsertOnly() {
        Resource people = bench.write("a.csv@inbox", "Person ID,name\n1,Ada\n1,Adah\n");
        assertThat(reason(step("update", "transfer-key-columns: [Person ID]"), people))
                .contains("does not exist");

        run("upsert", "transfer-key-columns: [Person ID]");

        assertThat(rows()).containsExactly("1|Adah");
        assertThat(bench.resource("t@db").schema().primaryKey())
                .singleElement()
                .asString()
                .isEqualToIgnoringCase("person_id");
    }

    @Test
    void aRefusedRowIsTracedToItsLineEvenIfItsKeyComesAgain() {
        db.execute("create table t (id int primary key, n numeric(4,1) check (n > 0))", "insert into t values (1, 1)");
        bench.write("a.csv@inbox", "id,n\n1,2\n");
        bench.write("b.csv@inbox", "id,n\n2,2\n3,-1\n3,3\n");
        bench.write("c.csv@inbox", "id,n\n2,4\n2,0.25\n");
        List<Resource> inputs = bench.select("*@inbox");

        Map<String, String> reasons = culprits(step("upsert", ""), inputs);

        assertThat(reasons).containsOnlyKeys("b.csv", "c.csv");
        assertThat(reasons.get("b.csv")).startsWith("b.csv, line 3");
        assertThat(reasons.get("c.csv")).startsWith("c.csv, line 3, column n");
        assertThat(db.number("select count(*) from t where n = 1")).isEqualTo(1);

        StepRun lenient = step("upsert", "max-rejected-records: 1");
        lenient.process(inputs);
        assertThat(lenient.rejected(inputs.get(1))).singleElement().asString().startsWith("3|-1|3|");
        assertThat(db.rows("select id, cast(n as int) from t order by 1")).containsExactly("1|2", "2|4", "3|3");
    }

    @Test
    void aWriteWithAReceiptIsNotRepeated() {
        db.execute("create table t (id int primary key, name varchar(9))");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);
        step("upsert", "").withReceipt("w").process(people);
        db.execute("update t set name = 'Later'");

        step("upsert", "").withReceipt("w").process(people);

        assertThat(rows()).containsExactly("1|Later", "2|Later");
    }

    @Test
    void literalsStoreWhatParametersStore() {
        String columns =
                "[{name: s, type: varchar}, {name: n, type: decimal}, {name: f, type: double}, {name: d, type: date},"
                        + " {name: c, type: time}, {name: ts, type: timestamp}, {name: z, type: timestamptz},"
                        + " {name: b, type: boolean}, {name: x, type: blob}, {name: j, type: json}]";
        Resource input = bench.write("a.csv@inbox", storable("""
                s,n,f,d,c,ts,z,b,x,j
                "'); drop table t; --",-1.25,0.1,2026-01-31,09:05:00.25,2026-01-31T09:05:00,2026-01-31T09:05:00Z,true,\\x00ff,"{""a"":""'\\\\""}"
                "\\'; select 1 -- ? {fn now()} $1 é
                \\",0,-Infinity,,,,2026-01-31T09:05:00+05:30,false,,1.50
                "",,1e300,,,,,,,
                """));
        for (String bound : List.of("true", "false")) {
            String arguments = "target-data-uri: t_%s@db, with-bind-variables: %1$s, target-data-def: {columns: %s}";
            bench.step("insert", arguments.formatted(bound, columns)).process(input);
        }

        assertThat(Bench.rows(bench.resource("t_false@db")))
                .hasSize(3)
                .isEqualTo(Bench.rows(bench.resource("t_true@db")));
    }

    /** The bulk loader, the stage of a keyed change, and SQL on the server, each beside a statement for each row. */
    @Test
    void everyWayOfWritingRandomRowsLeavesWhatSingleStatementsLeave() {

        for (String table : List.of("plain", "bulk", "server", "source")) {
            bench.step(
                            "insert",
                            "target-data-uri: " + table + "@db, target-data-def: {columns: " + RandomRows.COLUMNS + "}")
                    .process(bench.write("none.csv@inbox", RandomRows.HEADER));
        }
        RandomRows random = new RandomRows(11);
        for (String operation : List.of("insert", "upsert", "update", "delete", "upsert", "insert", "update")) {
            Resource file = bench.write("a.csv@inbox", storable(random.csv(operation.equals("delete") ? 10 : 40)));
            String key = operation.equals("insert") ? "" : ", transfer-key-columns: [id]";
            bench.step("insert", "target-data-uri: source@db, target-operation: truncate")
                    .process(file);

            bench.step(operation, "target-data-uri: plain@db, with-parameters: false" + key)
                    .process(file);
            bench.step(operation, "target-data-uri: bulk@db" + key).process(file);
            bench.step(operation, "target-data-uri: server@db" + key).process(bench.resource("source@db"));

            List<String> expected = Bench.rows(bench.resource("plain@db"));
            assertThat(expected).isNotEmpty();
            for (String table : List.of("bulk", "server")) {
                assertThat(Bench.rows(bench.resource(table + "@db")))
                        .as("%s into %s", operation, table)
                        .containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    @Test
    void aChangedTableIsSeenByTheNextTry() {
        db.execute("create table t (id int primary key)");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);
        StepRun run = step("upsert", "");
        assertThat(reason(run, people)).contains("\"name\"");

        db.execute("alter table t add column name varchar(9)");
        run.process(people);

        assertThat(rows()).containsExactly("1|Ada", "2|Bo");
    }

    /** The rows, without the values that this database cannot take as literals. */
    String storable(String csv) {
        return csv;
    }

    StepRun step(String operation, String arguments) {
        return bench.step(operation, "target-data-uri: t@db, " + arguments);
    }

    StepRun run(String operation, String arguments) {
        StepRun run = step(operation, arguments);
        run.process(bench.select("*@inbox"));
        return run;
    }

    List<String> rows() {
        return db.rows("select * from t order by 1");
    }
}
