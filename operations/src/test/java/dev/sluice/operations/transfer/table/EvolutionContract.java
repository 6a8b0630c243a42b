package dev.sluice.operations.transfer.table;

import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What {@code schema-drift: evolve} does in every database. */
abstract class EvolutionContract {
    final Bench bench;
    final TestDatabase db;

    EvolutionContract(Path root, String kind) {
        bench = new Bench(root);
        db = Transfers.database(bench, kind);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void columnsAreAddedWithTypesThatHoldEveryInput() {
        db.execute("create table t (id int)", "insert into t values (1)");
        bench.write("a.csv@inbox", "id,Unit Price\n2,5\n");
        bench.write("b.csv@inbox", "unit-price,id,day\n5.5,3,2026-01-31\n");

        evolve("transfer-mapping-strict: false").process(bench.select("*@inbox"));

        assertThat(rows()).containsExactly("1|null|null", "2|5|null", "3|5.5|2026-01-31");
        assertThat(structure().names()).containsExactly("id", "unit_price", "day");
        assertThat(structure().column(2).type().kind()).isEqualTo(ColumnType.Kind.DATE);
    }

    @Test
    void anIntegerBecomesADecimalAndThenText() {
        db.execute("create table t (id int primary key, n int default 7 not null)", "insert into t values (1, 100)");

        load("id,n\n2,5.5\n");
        assertThat(structure().column(1).type().kind()).isEqualTo(ColumnType.Kind.DECIMAL);
        load("id,n\n3,007x\n4,007\n");
        load("id\n5\n");

        assertThat(rows()).containsExactly("1|100", "2|5.5", "3|007x", "4|007", "5|7");
        assertThat(structure().column(1).nullable()).isFalse();
        assertThat(structure().primaryKey()).containsExactly("id");
    }

    @Test
    void lengthsAndScalesGrowAsFarAsNeeded() {
        db.execute("create table t (s varchar(2), n numeric(4,1), i int, same varchar(5))");

        load("s,n,i,same\nabcd,0.125,3000000000,a\nabc,12345,1,b\n");

        assertThat(structure().columns())
                .extracting(Column::type)
                .containsExactly(text(4), ColumnType.decimal(8, 3), ColumnType.BIGINT, text(5));
        assertThat(rows()).containsExactly("abcd|0.125|3000000000|a", "abc|12345.000|1|b");
    }

    @Test
    void aBadFileLeavesTheTableAsItWas() {
        db.execute("create table t (id int primary key, n int, s varchar(2))", "insert into t values (1, 100, 'a')");
        Schema before = structure();
        bench.write("broken.csv@inbox", "id,more\n2,\"open\n");
        bench.write("other.csv@inbox", "x,y\n1,2\n");
        Resource twice = bench.write("twice.csv@out", "id,n,s,more\n2,x,abc,1\n1,0.5,a,2\n");

        assertThat(culprits(evolve(""), bench.select("*@inbox"))).containsOnlyKeys("broken.csv", "other.csv");
        assertThat(reason(evolve(""), twice)).startsWith("twice.csv, line 3");

        assertThat(db.rows("select * from t")).containsExactly("1|100|a");
        assertThat(structure()).isEqualTo(before);
    }

    @Test
    void aRejectedRowWidensNothing() {
        db.execute("create table t (n int, d date)");

        evolve("max-rejected-records: 1").process(bench.write("a.csv@inbox", "n,d,more\n1,2026-01-31,2\nx,never,y\n"));

        assertThat(rows()).containsExactly("1|2026-01-31|2");
        assertThat(structure().column(0).type().kind()).isEqualTo(ColumnType.Kind.INTEGER);
        assertThat(structure().column(2).type()).isEqualTo(ColumnType.BIGINT);
    }

    @Test
    void anUpsertFromATableEvolvesToo() {
        db.execute(
                "create table t (id int primary key)",
                "create table s (id int, name varchar(9) not null)",
                "insert into t values (1), (2)",
                "insert into s values (1, 'Ada')");

        bench.step("upsert", "target-data-uri: t@db, schema-drift: evolve").process(bench.resource("s@db"));

        assertThat(rows()).containsExactly("1|Ada", "2|null");
    }

    /** What the database makes of a {@code varchar} of this length. */
    ColumnType text(int length) {
        return ColumnType.sized(ColumnType.Kind.TEXT, length);
    }

    StepRun evolve(String arguments) {
        return bench.step("insert", "target-data-uri: t@db, schema-drift: evolve, " + arguments);
    }

    void load(String csv) {
        evolve("").process(bench.write("a.csv@inbox", csv));
    }

    Schema structure() {
        return bench.resource("t@db").schema();
    }

    List<String> rows() {
        return Bench.rows(bench.resource("t@db")).stream().sorted().toList();
    }
}
