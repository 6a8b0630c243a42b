package dev.sluice.runner.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@code source} must be a table, and that is known before anything runs. */
class SourceCheckTest {
    private static final String PIPELINE = """
        values: {config: {large: 1}}
        steps:
          - {name: data.load, op: read, args: {files: [{name: p, file: p.csv}]}}
          - {name: sums, op: aggregate, args: {aggregations: [{name: n, op: count}]}}
          - {name: save, op: replace, args: {target-uri: p.json@out}}
          - name: each
            for-each: {in: "[data.load.p.data]", as: table}
            steps:
              - {name: q, op: sql, args: {query: select * from t, tables: [{name: t, source: table}]}}
          - {op: aggregate, args: {source: %s, aggregations: [{name: n, op: count}]}}
        """;

    @ParameterizedTest
    @ValueSource(strings = {"data.load.p.data", "each.q.0.data"})
    void aTableIsTaken(String source, @TempDir Path root) {
        try (TestSite site = new TestSite(root)) {
            site.write("p.csv", "id\n1\n");
            site.write("report.yml", TestSite.manifest(PIPELINE.formatted(source)));
            TestSite.Result run = site.sluice("run", "report.yml");
            assertThat(run.exitCode()).as(run.err()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sums.n",
                "sums.status",
                "save.count",
                "data.load.p.rows",
                "data.load.p",
                "each.q.0.rows",
                "config.large"
            })
    void anythingElseIsAProblemThatNamesTheTables(String source, @TempDir Path root) {
        try (TestSite site = new TestSite(root)) {
            assertThat(site.check("report", PIPELINE.formatted(source)).problems())
                    .singleElement()
                    .matches(Problem::isError)
                    .asString()
                    .contains("report.yml:12:", "\"" + source + "\" is not a table", "data.load.p.data");
        }
    }
}
