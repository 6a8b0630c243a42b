package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite.Result;
import org.junit.jupiter.api.Test;

class DataExecuteTest extends EngineFixture {
    @Test
    void eachRunHasItsRow() {
        site.write("1.sql", "create table t (n int)");
        site.write("2.sql", "insert into t values (1)");

        Result result = site.sluice("data", "execute", "(*.sql)@db", "--format", "csv");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out().lines()).hasSize(3).last().asString().startsWith("(2.sql@cd)@db,0,");
        assertThat(site.sql("select n from t")).containsExactly("1");
    }

    @Test
    void aFailureExitsWithItsReason() {
        site.write("bad.sql", "select * from gone");

        Result failed = site.sluice("data", "execute", "(bad.sql)@db");
        Result reported = site.sluice("data", "execute", "(bad.sql)@db", "--fail-on-error", "false");

        assertThat(failed.exitCode()).isEqualTo(1);
        assertThat(failed.err()).contains("bad.sql", "gone");
        assertThat(reported.exitCode()).isZero();
        assertThat(reported.out()).contains("gone");
    }

    @Test
    void listRunsNothingAndInfoRunsItOnce() {
        site.sql("create table t (n int)");
        site.write("add.sql", "insert into t values (1); select * from t");

        assertThat(site.sluice("data", "list", "(add.sql)@db", "-a", "executable", "--format=csv")
                        .out())
                .isEqualTo("executable\nadd.sql@cd\n");
        assertThat(site.sluice("data", "info", "(add.sql)@db", "--format=csv").out())
                .contains("\ncount,1,", "\nmd5,");
        assertThat(site.sql("select n from t")).hasSize(1);
    }

    @Test
    void aRuntimeResourceIsNeverDropped() {
        site.write("a.sql", "select 1");

        assertThat(site.sluice("data", "drop", "(a.sql)@db").exitCode()).isEqualTo(1);
        assertThat(site.path("a.sql")).exists();
    }
}
