package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.culprits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresTransferTest {
    private final Bench bench;
    private final TestDatabase db;

    PostgresTransferTest(@TempDir Path root) {
        bench = new Bench(root);
        db = bench.postgres("db");
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aWindowIsOneStatementWhateverTheOrderOfItsHeaders() {
        db.execute("""
                create table t (id int, name text);
                create table statements (n int);
                create function note() returns trigger language plpgsql
                  as 'begin insert into statements values (1); return null; end';
                create trigger note after insert on t for each statement execute function note()""");
        for (int n = 0; n < 50; n++) {
            bench.write(n + ".csv@inbox", n % 2 == 0 ? PEOPLE : "NAME,ID\nCy,3\n");
        }

        bench.step("insert", "target-data-uri: t@db, max-rejected-records: 5").process(bench.select("*@inbox"));

        assertThat(db.number("select count(*) from t")).isEqualTo(75);
        assertThat(db.number("select count(*) from statements")).isEqualTo(1);
    }

    @Test
    void aDeferredConstraintIsTracedToItsLine() {
        db.execute("create table t (id int unique deferrable initially deferred, name text)");
        bench.write("a.csv@inbox", PEOPLE);
        bench.write("b.csv@inbox", "id,name\n3,Cy\n1,Again\n");
        List<Resource> inputs = bench.select("*@inbox");

        Map<String, String> reasons = culprits(bench.step("insert", "target-data-uri: t@db"), inputs);
        assertThat(reasons).containsOnlyKeys("b.csv");
        assertThat(reasons.get("b.csv")).startsWith("b.csv, line 3");

        StepRun run = bench.step("insert", "target-data-uri: t@db, max-rejected-records: 1");
        run.process(inputs);
        assertThat(run.rejected(inputs.get(1))).singleElement().asString().startsWith("1|Again|3|");
        assertThat(db.rows("select id from t order by 1")).containsExactly("1", "2", "3");
    }

    @Test
    void rowsThatNeedEachOtherAreNotBlamedBesideABadFile() {
        db.execute("create table t (id int primary key, boss int references t)");
        bench.write("a.csv@inbox", "id,boss\n1,2\n2,1\n");
        bench.write("b.csv@inbox", "id,boss\n3,99\n");

        assertThat(culprits(bench.step("insert", "target-data-uri: t@db"), bench.select("*@inbox")))
                .containsOnlyKeys("b.csv");
    }

    @Test
    void aNameChoosesItsTableButNotItsSchema() {
        db.execute(
                "create schema staging; create schema secret; create table staging.\"Old Name\" (id int, name text)");
        Resource dotted = bench.write("a.csv@inbox", PEOPLE).withLogicalName("secret.t");

        bench.step("insert", "target-data-uri: '${logical_name}@db'").process(dotted);
        bench.step("insert", "target-data-uri: staging.@db").process(dotted, bench.write("Old Name.csv@inbox", PEOPLE));

        assertThat(db.rows("select schemaname, tablename from pg_tables where tableowner = 'postgres'"
                        + " and schemaname in ('public', 'staging', 'secret')"))
                .containsExactlyInAnyOrder("public|secret_t", "staging|secret_t", "staging|Old Name");
        assertThat(db.number("select count(*) from staging.\"Old Name\"")).isEqualTo(2);
    }

    @Test
    void namesStayAsTheyAreWithoutSanitization() {
        bench.step("insert", "target-data-uri: '@db', target-name-sanitization: false")
                .process(bench.write("Web-Shop.csv@inbox", "Order ID\n7\n"));

        assertThat(db.rows("select \"Order ID\" from \"Web-Shop\"")).containsExactly("7");
    }
}
