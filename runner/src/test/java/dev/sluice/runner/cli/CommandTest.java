package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.TestSite.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all subcommands share, and {@code check}. */
class CommandTest {
    private static final String VALID = "steps: [{operation: select, arguments: {data-selector: orders@db}}]";

    private TestSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new TestSite(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "run --help", "check -h", "data print --help"})
    void helpHasExamples(String call) {
        Result result = site.sluice(call.split(" ", -1));

        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).contains("Usage: sluice", "--config", "Examples:");
    }

    @Test
    void theVersionIsData() {
        assertThat(site.sluice("--version").out()).startsWith("sluice ");
    }

    @ParameterizedTest
    @CsvSource({
        "chek, Did you mean \"check\"?",
        "run --quite a.yml, Did you mean \"--quiet\"?",
        "run, FILE",
        "run gone.yml, gone.yml: There is no such file",
        "data, print",
        "data print a.csv b.csv, in quotes",
        "data print a.csv --format cvs, --format: Unknown value \"cvs\"",
        "data print a.csv --attribute oops, KEY=VALUE",
        "data print a.csv@inbx, Did you mean \"inbox\"?",
        "check --config gone.yml, gone.yml",
        "--config gone.yml check, gone.yml"
    })
    void aWrongCallIsExplainedAndExits2(String call, String explanation) {
        Result result = site.sluice(call.split(" ", -1));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(explanation).doesNotContain("\tat ");
    }

    @Test
    void checkLooksAtWhatTheServiceWouldRunAndCreatesNothing() {
        site.deploy("good", VALID);
        site.write("pipelines/books--csv.yml", "kind: csv");
        for (String passedOver : List.of(".hidden.yml", "good.yml~", "#good.yml", "queries/below.yml")) {
            site.write("pipelines/" + passedOver, "not: [yaml");
        }
        List<String> before = site.files("");

        assertThat(site.sluice("check")).isEqualTo(new Result(0, "", "Checked 1 pipeline: no errors.\n"));
        assertThat(site.files("")).isEqualTo(before);
    }

    @Test
    void checkReportsTheProblemsOfEveryFile() {
        site.deploy("a", VALID);
        site.deploy("a--pipeline", VALID);
        site.write("b.yml", TestSite.manifest("steps: [{operation: selct}]"));

        Result result = site.sluice("check", "pipelines", "b.yml", "gone");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err())
                .contains("also gives the pipeline name \"a\"", "b.yml:3:23: Unknown operation", "gone: There is no")
                .endsWith("Checked 4 pipelines: 3 cannot run.\n");
    }

    @Test
    void aWarningDoesNotFailACheck() {
        site.deploy("tables", "arguments: {on-error-action: park}\n" + VALID);

        Result result = site.sluice("check");

        assertThat(result.exitCode()).isZero();
        assertThat(result.err()).contains("tables.yml:3:32: warning: ");
    }

    @Test
    void verboseAddsAStackTraceWithoutItsSecrets() {
        site.setting("token", "Zebra").write("a.yml", TestSite.manifest("steps: [{operation: Zebra}]"));

        assertThat(site.sluice("run", "a.yml", "--verbose").err())
                .contains("\tat dev.sluice", "***")
                .doesNotContain("Zebra");
    }

    @Test
    void withAJsonLogAnErrorIsJsonToo() {
        assertThat(site.sluice("run", "gone.yml", "--log-format", "json").err())
                .startsWith("{\"time\":")
                .contains("\"level\":\"ERROR\"", "gone.yml");
    }
}
