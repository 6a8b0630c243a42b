package dev.sluice.operations.transfer.table;

import static dev.sluice.operations.transfer.Transfers.reason;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Transfers between the tables of one database, which the connections {@code db} and {@code twin} both reach. */
abstract class SameDatabaseContract {
    final Bench bench;
    final TestDatabase db;

    SameDatabaseContract(Path root, String kind) {
        bench = new Bench(root);
        db = bench.connect("twin", Transfers.database(bench, kind));
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aCopyKeepsTypesRequiredColumnsAndKey() {
        db.execute(
                "create table s (a int not null, b varchar(5) not null, n numeric(6,2), d date, ts timestamp, primary key (b, a))",
                "insert into s values (1, 'x', 1.25, '2026-01-31', '2026-01-31 09:05:00')");

        StepRun run = run("copy", "");

        assertThat(bench.resource("t@db").schema())
                .isEqualTo(bench.resource("s@db").schema());
        // SQLite would get a T in the timestamp from a row that had passed through.
        assertThat(db.rows("select * from t")).isEqualTo(db.rows("select * from s"));
        assertThat(run.records()).isEqualTo(1);
    }

    @Test
    void theServerDoesEveryChangeAndTheLastOfAKeyWins() {
        db.execute(
                "create table s (n int, id int)",
                "create table t (id bigint unique, n numeric(5,1))",
                "insert into s values (1, 1), (2, 2), (3, 2), (4, null), (5, null), (6, 1)",
                "insert into t values (1, 0), (9, 0)");

        assertThat(onServer(RowChange.Action.UPDATE)).containsExactlyInAnyOrder("1|6", "9|0");
        assertThat(onServer(RowChange.Action.MERGE)).containsExactlyInAnyOrder("1|6", "2|3", "9|0", "null|4", "null|5");
        assertThat(onServer(RowChange.Action.DELETE)).containsExactlyInAnyOrder("9|0", "null|4", "null|5");
    }

    @Test
    void aValueThatTheServerWouldChangeIsRefusedWithItsRow() {
        List<List<String>> cases = List.of(
                List.of("numeric(6,3)", "numeric(6,2)", "1.25", "1.255"),
                List.of("numeric(6,3)", "int", "2", "2.5"),
                List.of("double precision", "numeric(6,2)", "0.5", "0.125"),
                List.of("varchar(9)", "varchar(2)", "'ab'", "'ab  '"),
                List.of("varchar(9)", "numeric(4,1)", "'1.5'", "'1.55'"),
                List.of("bigint", "double precision", "1", "9007199254740993"),
                List.of("timestamp", "date", "null", "'2026-01-31 09:00:00'"));
        for (List<String> each : cases) {
            if (!limitsText() && each.get(1).startsWith("varchar")) {
                continue;
            }
            db.execute(
                    "drop table if exists s",
                    "drop table if exists t",
                    "create table s (v " + each.get(0) + ")",
                    "create table t (v " + each.get(1) + ")",
                    "insert into s values (" + each.get(2) + ")");
            run("insert", "");
            db.execute("insert into s values (" + each.get(3) + ")");

            assertThat(reason(step("insert", ""), bench.resource("s@twin")))
                    .as("%s", each)
                    .contains("2, column v");
            assertThat(db.number("select count(*) from t")).isEqualTo(1);
        }
    }

    @Test
    void whatTheServerDoubtsIsStillLoadedIfItIsExact() {
        db.execute("create table s (v varchar(9))", "create table t (v int)", "insert into s values (' 7'), ('')");

        run("insert", "");

        assertThat(db.rows("select * from t")).containsExactlyInAnyOrder("7", "null");
    }

    @Test
    void theLastStepMovesATableByRenamingIt() {
        db.execute("create table s (id int, n int default 7)", "insert into s values (1, 1)");

        StepRun run = step("rename", "").asLastStep();
        run.process(bench.resource("s@twin"));

        db.execute("insert into t (id) values (2)");
        assertThat(db.rows("select * from t order by 1")).containsExactly("1|1", "2|7");
        assertThat(bench.resource("s@db").exists()).isFalse();
        assertThat(run.records()).isEqualTo(1);
        assertThat(run.disposals()).isEmpty();
    }

    @Test
    void anEarlierStepLeavesItsSourceForTheSettlement() {
        db.execute("create table s (id int)", "insert into s values (1)");

        StepRun run = run("move", "");

        assertThat(db.rows("select * from s")).isEqualTo(db.rows("select * from t"));
        assertThat(run.disposals().values()).containsExactly(Disposal.DROP);
    }

    @Test
    void aRenameIsUndoneWithItsBatch() {
        db.execute(
                "create table a (id int)",
                "create table b (id int)",
                "create table b_2 (id int)",
                "insert into b_2 values (1)");
        StepRun run = bench.step("move", "target-data-uri: '${name}_2@db', processing-type: batch")
                .asLastStep();

        assertThat(Transfers.culprits(run, bench.select("?@db"))).containsOnlyKeys("b");

        assertThat(bench.select("*@db")).extracting(Resource::name).containsExactly("a", "b", "b_2");
    }

    /** Makes the change with a handle that gives no rows to fall back on, and returns the table's rows. */
    private List<String> onServer(RowChange.Action action) {
        DatabaseConnection connection = (DatabaseConnection) bench.catalog().connection("db");
        try (DatabaseTransaction transaction = connection.begin(WriteContext.plain())) {
            RowChange change =
                    new RowChange("t", transaction.structure("t").orElseThrow().columns(), action, List.of("id"));
            RowContent source = (RowContent) bench.resource("s@twin").content();
            assertThat(transaction.writeFrom(source, List.of("id", "n"), change))
                    .hasValue(6);
            transaction.commit(6);
        }
        return db.rows("select id, cast(n as int) from t");
    }

    boolean limitsText() {
        return true;
    }

    StepRun step(String operation, String arguments) {
        return bench.step(operation, "target-data-uri: t@db, " + arguments);
    }

    StepRun run(String operation, String arguments) {
        StepRun run = step(operation, arguments);
        run.process(bench.resource("s@twin"));
        return run;
    }
}
