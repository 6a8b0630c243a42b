package dev.sluice.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreInPipelinesTest extends EngineFixture {
    private static final String ONE_ROW =
            "  - {operation: define, arguments: {data-resource: {data-def: {columns: [id]}, data-records: [[1]]}}}\n";

    @Test
    void constantsComeFromTheConfigurationThenThePipelineThenTheCommand() {
        site.setting("values", "{config: {a: site, b: site, c: site}}");
        write("values: {config: {b: own, c: own}}\nsteps:\n" + ONE_ROW
                + copyTo("{{ config.a }}-{{ config.b }}-{{ config.c + 1 }}.csv@out"));

        assertThat(site.sluice("run", "job.yml", "--set", "config.c=41").exitCode())
                .isZero();

        assertThat(site.files("out")).containsExactly("site-own-42.csv");
        assertThat(site.sluice("run", "job.yml", "--set", "config.c").exitCode())
                .isEqualTo(2);
    }

    @Test
    void aValueInAnArgumentIsNeverScannedAndCannotLeaveItsFolder() {
        write("values: {name: x}\nsteps:\n" + ONE_ROW + copyTo("by/{{ name }}.csv@out"));

        site.sluice("run", "job.yml", "--set", "name={{ name }}$name@db");
        TestSite.Result escape = site.sluice("run", "job.yml", "--set", "name=../../away");

        assertThat(site.files("out")).containsExactly("by/{{ name }}$name@db.csv");
        assertThat(escape.err()).contains("would leave the folder");
    }

    @Test
    void aValueCannotChooseTheSchemaOfATable() {
        write("values: {name: temp.people}\nsteps:\n" + ONE_ROW + copyTo("{{ name }}@db"));

        assertThat(site.sluice("run", "job.yml").exitCode()).isZero();

        assertThat(site.sql("select name from sqlite_master")).containsExactly("temp_people");
    }

    @Test
    void anArgumentThatNamesTheInputIsRenderedForEachOne() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);

        runs.run(
                job(
                        "",
                        "",
                        "{operation: insert, arguments: {target-data-uri: '{{ input.logical_name | upper }}{{ input.count }}.csv@out'}}"));

        assertThat(site.files("out")).containsExactly("A2.csv", "C1.csv");
    }

    @Test
    void aConstantServesAnArgumentOfAnyType() {
        dropThreeFiles();

        runs.run(site.pipeline("job", """
                values: {config: {most: 1, pattern: "*.csv"}}
                arguments: {max-cycle-count: "{{ config.most }}"}
                steps:
                  - {operation: select, arguments: {data-selector: "{{ config.pattern }}@inbox"}}
                  - {operation: print, arguments: {format: csv, limit: "{{ config.most }}"}}
                """));

        assertThat(site.printed()).isEqualTo("id,name\n1,Ada\n");
    }

    @Test
    void aSkippedStepPassesItsInputsOnAndLaterStepsCanTell() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        String big =
                "{name: Big ones, operation: insert, arguments: {target-data-uri: big@db, processing-type: stream, output: inputs, when: input.count > 1}}";
        String rest =
                "{operation: insert, when: big_ones.status == 'skipped', arguments: {target-data-uri: rest@db, processing-type: stream}}";

        runs.run(job("", "", big, rest));

        assertThat(idsIn("big")).containsExactly("1", "2");
        assertThat(idsIn("rest")).containsExactly("3");
    }

    @Test
    void aWindowSeesTheLastExecutionOfAStreamStepAndNothingOfTheWindowBefore() {
        String first =
                "{name: first, operation: copy, when: input.name != 'c.csv', arguments: {target-data-uri: 'first/@out', output: inputs}}";
        String last =
                "{operation: insert, arguments: {target-data-uri: '{{ first.status }}-{{ window.size }}.csv@out'}}";
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        runs.start(job("", STREAM, first, last));
        runs.pass("2s");
        site.write("inbox/d.csv", OTHER);
        runs.pass("2s");

        assertThat(site.files("out")).contains("skipped-2.csv", "completed-1.csv");
    }

    @Test
    void namesThatNothingGivesAreWarningsAndBadSyntaxIsAnError() {
        Checked checked = site.check("job", """
                values: {config: {large: 1}}
                steps:
                  - {operation: error, when: config.lrage > 0}
                  - {operation: error, when: input.size > 0, arguments: {processing-type: batch}}
                  - {operation: error, when: "1 +"}
                  - {operation: copy, arguments: {target-data-uri: "{{ x | nope }}@out"}}
                  - {operation: copy, arguments: {target-data-uri: "a@{{ config.large }}"}}
                """);

        assertThat(checked.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem.toString()).contains(":5:", "warning", "config.large"),
                        problem -> assertThat(problem.toString()).contains(":6:", "warning", "Only a stream step"),
                        problem ->
                                assertThat(problem.toString()).contains(":7:").doesNotContain("warning"),
                        problem -> assertThat(problem.toString()).contains(":8:", "nope"),
                        problem -> assertThat(problem.toString()).contains(":9:", "cannot choose the connection"));
    }

    @Test
    void comparingAnUndefinedNameFailsTheStepAndNamesIt() {
        site.write("inbox/a.csv", GOOD);

        assertThat(errorOf(runs.run(job("", "", "{operation: print, when: missing > 0}"))))
                .contains("missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in: list", "in: map", "in: text, split: ','", "in: rows, column: name"})
    void forEachGoesThroughListsMapsTextsAndColumns(String loop) {
        runs.run(site.pipeline("job", """
                values: {list: [eu, us], map: {eu: 1, us: 2}, text: "eu, us,", rows: [{name: eu}, {name: us}, {name: eu}]}
                steps:
                """ + ONE_ROW + """
                  - for-each: {%s}
                    steps:
                      - {operation: copy, arguments: {target-data-uri: "{{ index }}{{ item }}.csv@out"}}
                """.formatted(loop) + copyTo("after.csv@out")));

        assertThat(site.files("out")).containsExactly("0eu.csv", "1us.csv", "after.csv");
    }

    @Test
    void eachRoundWritesUnderItsOwnReceiptAndAReplayTakesUpInTheRoundThatFailed() {
        site.write("inbox/c.csv", OTHER);
        site.sql("create table b (other text)");
        String spec = """
                values: {tables: [a, b, c]}
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: "*.csv@inbox", on-success: drop}}
                  - {name: first, operation: copy, arguments: {target-data-uri: "@out", output: inputs}}
                  - name: each
                    for-each: {in: tables, as: table}
                    steps:
                      - {name: load, operation: insert, when: first.status == "completed", arguments: {target-data-uri: "{{ table }}@db"}}
                """;

        runs.run(site.pipeline("job", spec));
        assertThat(site.sluice("parked", "list").out()).contains("each.load.1");
        assertThat(idsIn("c")).isEmpty();

        site.sql("drop table b");
        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertThat(List.of(idsIn("a"), idsIn("b"), idsIn("c"))).containsOnly(List.of("3"));
    }

    @Test
    void resultsHoldEachStepAndRoundButThoseExcluded() {
        write("values: {list: [a, b]}\nsteps:\n" + ONE_ROW + """
                  - name: outer
                    for-each: {in: list, as: x}
                    steps:
                      - name: inner
                        for-each: {in: "[1]", as: y}
                        steps: [{name: show, operation: print, when: x == "a"}]
                """);

        assertThat(site.sluice("run", "job.yml", "--results", "out", "--results-exclude", "define")
                        .exitCode())
                .isZero();

        MapValue results = JsonValues.read(site.read("out/results.json"));
        List<String> steps = new ArrayList<>();
        ((Sequence) results.get("steps"))
                .forEach(step -> steps.add(text(step, "source") + " " + text(step, "meta.status")));
        assertThat(text(results, "status")).isEqualTo("completed");
        assertThat(steps)
                .containsExactly(
                        "outer completed",
                        "outer.inner.0 completed",
                        "outer.inner.show.0.0 completed",
                        "outer.inner.1 completed",
                        "outer.inner.show.1.0 skipped");
        assertThat(site.sluice("run", "job.yml", "--results-exclude", "defin").err())
                .contains("Did you mean \"define\"");
    }

    @Test
    void aFailedRunHasResultsTooAndAStreamAFolderForEachWindow() {
        write("results: {output-path: failed@out}\nsteps:\n" + ONE_ROW + "  - operation: error\n");
        assertThat(site.sluice("run", "job.yml").exitCode()).isOne();
        assertThat(site.read("out/failed/results.json"))
                .contains("\"status\": \"failed\"")
                .doesNotContain("skipped");

        runs.run(site.pipeline("job", """
                arguments: {max-cycle-count: 2, window-max-size: 1}
                results: {output-path: windows@out}
                steps:
                  - {operation: define, arguments: {processing-type: stream, data-resource: {data-def: {columns: [id]}, data-records: [[1]]}}}
                """ + "  - " + STORE_WINDOW));
        assertThat(site.files("out/windows")).hasSize(2).allMatch(path -> path.endsWith("Z/results.json"));
    }

    @Test
    void aResultInAnArgumentThatTakesOnlyConstantsIsExplained() {
        write("steps:\n" + ONE_ROW + "  - {operation: print, arguments: {limit: '{{ define.duration_ms }}'}}\n");

        assertThat(site.sluice("check", "job.yml").err()).contains("has no value before the run", "Use a constant");
    }

    @Test
    void aLoopOverTheTableOfASkippedStepSaysThatItWasSkipped() {
        write("""
                steps:
                  - {name: q, when: "false", operation: sql, arguments: {query: select 1 as id}}
                  - {name: each, for-each: {in: q.data, column: id}, steps: [{operation: print}]}
                """);

        assertThat(site.sluice("run", "job.yml").err()).contains("the step \"q\" was skipped");
    }

    @Test
    void aFailedRunSaysWhenItsResultsCannotBeWritten() {
        write("""
                steps:
                  - {operation: sql, arguments: {query: "select repeat('1', 39)::hugeint as huge"}}
                  - {operation: error}
                """);

        TestSite.Result run = site.sluice("run", "job.yml", "--results", "out", "--results-format", "parquet");

        assertThat(run.err()).contains("results of this failed run were not written", "38 digits");
    }

    @Test
    void scalarsKeepTheirKindInTheJournal() {
        MapValue scalars = new ValueTree()
                .put("a.decimal", Value.of(new BigDecimal("19.90")))
                .put("a.float", Value.of(2.5))
                .put("a.integer", Value.of(7))
                .put("b", new ListValue(List.of(Value.NULL, Value.TRUE, Value.of("\"e\""))))
                .toMap();

        assertThat(JsonValues.read(JsonValues.write(scalars))).isEqualTo(scalars);
    }

    private void write(String spec) {
        site.write("job.yml", TestSite.manifest(spec));
    }

    private static String copyTo(String target) {
        return "  - {operation: copy, arguments: {target-data-uri: '" + target + "'}}\n";
    }

    private static String text(Value map, String path) {
        return ValueTree.find((MapValue) map, path).orElseThrow().text();
    }
}
