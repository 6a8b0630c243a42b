package dev.sluice.runner.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuntimeResourceTest extends EngineFixture {
    private static final String PARK = "on-error-action: park";
    private static final String CSV = "media-type: csv";

    @Test
    void eachStepThatReadsRunsItOnceAndNothingRemovesItsExecutable() {
        script("a.sh", GOOD);

        TestSite.Result result = run(
                "",
                "(*.sh@inbox)@out",
                CSV + ", on-success: drop",
                store("output-type: inputs, source-operation: drop"),
                "{operation: error, arguments: {fail-every-n-count: 9}}",
                "{operation: print}");

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.read("out/ran")).isEqualTo("a.sh\na.sh\n");
        assertThat(site.files("inbox")).containsExactly("a.sh");
    }

    @Test
    void aBatchRunsAgainWithoutItsCulpritButNoCommandDoes() {
        script("a.sh", GOOD);
        script("b.sh", BAD);
        site.write("inbox/c.sh", "echo c.sh >> ran; echo id,name; exit 1");

        run(PARK, "(*.sh@inbox)@out", CSV, STORE_WINDOW);

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.read("out/ran")).isEqualTo("a.sh\nb.sh\nc.sh\n");
        assertThat(parkedNames()).containsExactly("b.csv");
        assertThat(site.read(parkedPaths().get(0))).isEqualTo(BAD);
        assertThat(site.files("home/parking")).anyMatch(path -> path.endsWith(".c.csv.error.json"));
        assertThat(site.files("inbox")).hasSize(3);
    }

    @Test
    void parkingTakesWhatAnEarlierStepReadOrElseOnlyANote() {
        script("a.sh", GOOD);

        run(PARK, "(a.sh@inbox)@out", CSV, "{operation: error}");
        assertThat(parkedNames()).isEmpty();
        assertThat(site.files("out")).isEmpty();

        run(PARK, "(a.sh@inbox)@out", CSV, STORE_EACH, "{operation: error}");
        assertThat(site.read(parkedPaths().get(0))).isEqualTo(GOOD);
        assertThat(site.read("out/ran")).isEqualTo("a.sh\n");
    }

    @Test
    void anOutageOfTheTargetRepeatsNoRunThatHasEnded() {
        script("a.sh", GOOD);
        site.connection("down", "{uri: 'jdbc:sqlite:inbox/a.sh/no.sqlite'}");
        site.open();

        TestSite.Result result = run(
                "retry-count: 2, retry-interval: 1ms",
                "(a.sh@inbox)@out",
                CSV,
                "{operation: insert, arguments: {target-data-uri: t@down}}");

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("down");
        assertThat(site.read("out/ran")).isEqualTo("a.sh\n");
    }

    @Test
    void aScriptAndItsStepMayWriteToOneSqliteFile() {
        site.sql("create table log (n)");
        site.write("inbox/a.sql", "insert into log values (1); select count(*) as id from log");
        site.write("inbox/b.sql", "select 7 as id from log");

        TestSite.Result result = run("retry-count: 0", "(*.sql@inbox)@db", "on-success: drop", STORE_WINDOW);

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(ids()).containsExactly("1", "7");
    }

    @Test
    void aQueryMayReplaceTheTableThatItReads() {
        TestDatabase pg = TestPostgres.freshDatabase();
        pg.execute("create table t as select generate_series(1, 3000) as n");
        site.connection("pg", "{uri: '" + pg.url() + "'}");
        site.open();
        site.write("inbox/q.sql", "select n from t where n > 1000");

        run("", "(q.sql@inbox)@pg", "", "{operation: replace, arguments: {target-data-uri: t@pg}}");

        assertThat(pg.number("select count(*) from t")).isEqualTo(2000);
    }

    @Test
    void executeRunsNothingPastAFailureEvenWithATableToWrite() {
        script("a.sh", GOOD);
        site.write("inbox/b.sh", "exit 1");
        script("c.sh", OTHER);

        run(
                "",
                "(*.sh@inbox)@out",
                CSV,
                "{operation: execute, arguments: {fail-on-error: false, target-data-uri: people@db}}");

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.read("out/ran")).isEqualTo("a.sh\n");
    }

    @Test
    void aReplayReadsTheCopyAsItsManifestSaysAndAParkedManifestIsData() {
        site.write("inbox/a.csv", "1,Ada\n");
        site.write(
                "a.yml", "kind: csv\nspec: {data-uri: a.csv@inbox, data-def: {header-row-id: 0, columns: [id, name]}}");
        site.sql("create table people (id int, other text)");
        run(PARK, "a.yml", "", STORE_EACH);
        site.sql("alter table people rename other to name");

        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertThat(ids()).containsExactly("1");

        script("b.sh", GOOD);
        site.write("inbox/b--command.yml", "kind: command\nspec: {data-uri: '(b.sh@inbox)@out'}");
        String copy = "{name: copy, operation: %s}";
        run(PARK, "*.yml@inbox", "", copy.formatted("error"));
        run(PARK, "*.yml@inbox", "", copy.formatted("copy, arguments: {target-data-uri: '@out'}"));

        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertThat(site.files("out")).containsExactly("b--command.yml");
    }

    @Test
    void aManifestThatAValueChoseIsData() {
        script("a.sh", GOOD);
        site.write("inbox/a--command.yml", "kind: command");
        jobOn("{{ file }}--command.yml@inbox", "", "", "{operation: copy, arguments: {target-data-uri: '@out'}}");

        site.sluice("run", "job.yml", "--set", "file=a");

        assertThat(site.files("out")).containsExactly("a--command.yml");
    }

    @Test
    void forbiddenCommandsAreRefusedByTheCheckOrElseByTheRun() {
        site.setting("allow-commands", "false");
        script("a.sh", GOOD);
        site.write("inbox/a--command.yml", "kind: command");
        site.write("q.sql", "select 1");

        for (String selector : List.of("(*.sh@inbox)@out", "((a.sh@inbox)@out)@db", "a--command.yml@inbox")) {
            site.deploy("job", "steps: [{operation: select, arguments: {data-selector: '" + selector + "'}}]");
            TestSite.Result checked = site.sluice("check", "pipelines/job.yml");
            assertThat(checked.exitCode()).isNotZero();
            assertThat(checked.out() + checked.err()).contains("allow-commands");
        }
        assertThat(run("", "*.yml@inbox", "resolve-manifests: true", STORE_EACH).err())
                .contains("allow-commands");
        assertThat(site.files("inbox")).hasSize(2);
        assertThat(site.sluice("data", "print", "(q.sql)@db").exitCode()).isZero();
    }

    @Test
    void secretsFromTheEnvironmentAreNotPassedOn() {
        site.variable("A", "hunter2").variable("B", "swordfish").variable("FOLDER", "elsewhere");
        site.connection("pg", "{uri: 'jdbc:postgresql://127.0.0.1/x?password=${B}', password: '${A}'}");
        site.connection("plain", "{uri: '${FOLDER}'}");
        site.write("env.sh", "echo \"[$A][$B][$FOLDER]\" > seen");

        assertThat(site.start("data", "print", "(env.sh)@out").exitCode()).isZero();
        assertThat(site.read("out/seen")).isEqualTo("[][][elsewhere]\n");
    }

    private void script(String name, String output) {
        site.write("inbox/" + name, "echo " + name + " >> ran; printf '" + output + "'");
    }

    private TestSite.Result run(String arguments, String selector, String select, String... steps) {
        jobOn(selector, arguments, select, steps);
        return site.sluice("run", "job.yml");
    }
}
