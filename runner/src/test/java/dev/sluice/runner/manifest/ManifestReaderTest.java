package dev.sluice.runner.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestReaderTest {
    private TestSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new TestSite(folder);
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void keysAndChoicesIgnoreCaseAndSeparators() {
        Pipeline pipeline = site.pipeline("job", """
                args: {POLL_INTERVAL: 0.5s, onErrorAction: PARK, strict-execution: no}
                steps:
                  - {op: Select, args: {dataSelector: "*.csv@inbox", Processing_Type: STREAM}}
                  - {name: Show It, operation: print, comment: yes}
                """);

        assertThat(pipeline.settings().get(Settings.POLL_INTERVAL)).hasMillis(500);
        assertThat(pipeline.settings().get(Settings.ON_ERROR_ACTION)).isEqualTo(Settings.ErrorAction.PARK);
        assertThat(pipeline.settings().get(Settings.IS_STRICT)).isFalse();
        assertThat(pipeline.processingType()).isEqualTo(ProcessingType.STREAM);
        assertThat(pipeline.allSteps()).extracting(NamedStep::name).containsExactly("select", "Show It");
        assertThat(pipeline.folder()).isEqualTo(site.root());
    }

    @Test
    void aFileWhoseOnlyKeyIsPipelineListsItsSteps() {
        Pipeline pipeline = read("pipeline: [{operation: print}]").orElseThrow();

        assertThat(pipeline.supplier()).isEmpty();
        assertThat(pipeline.steps()).extracting(NamedStep::operation).containsExactly("print");
    }

    @Test
    void thePipelineIsNamedAfterItsFile() {
        assertThat(Stream.of("a/load.yml", "load--pipeline.yaml", "v1.2.yml", "bare", "--pipeline.yml"))
                .map(file -> ManifestReader.pipelineName(Path.of(file)))
                .containsExactly("load", "load", "v1.2", "bare", "--pipeline");
    }

    @Test
    void defaultNamesAreNumberedAroundTheChosenOnes() {
        Pipeline pipeline = site.pipeline("job", "steps: [{op: print}, {op: print}, {op: error, name: print_2}]");

        assertThat(pipeline.steps()).extracting(NamedStep::name).containsExactly("print", "print_3", "print_2");
    }

    @Test
    void everyMistakeIsReportedAtOnceWithItsPlaceAndTheNearestName() {
        List<String> problems = problems("""
                arguments:
                  pol-interval: 1s
                  timeout: 5
                steps:
                  - operation: select
                    arguments: {data-selector: "*.csv@inbx", on-success: dorp}
                  - operation: prnt
                  - {operation: print, name: a, arguments: {limit: 1, LIMIT: 2}}
                  - {operation: print, name: a, coment: x}
                  - name: lost
                """);

        assertThat(problems)
                .satisfiesExactly(
                        each -> assertThat(each).startsWith("4:5: ").contains("\"poll-interval\""),
                        each -> assertThat(each).startsWith("5:14: ").contains("not a duration"),
                        each -> assertThat(each).startsWith("8:34: ").contains("\"inbox\""),
                        each -> assertThat(each).startsWith("8:60: ").contains("\"drop\""),
                        each -> assertThat(each).startsWith("9:18: ").contains("\"print\""),
                        each -> assertThat(each).startsWith("10:57: ").contains("twice"),
                        each -> assertThat(each).startsWith("11:32: ").contains("also named \"a\""),
                        each -> assertThat(each).startsWith("11:35: ").contains("\"comment\""),
                        each -> assertThat(each).startsWith("12:7: ").contains("\"operation\" is missing"));
    }

    @Test
    void anOperationChecksItsValidArgumentsThoughAnotherIsWrong() {
        assertThat(problems("""
                steps:
                  - operation: select
                    arguments: {data-selector: a.csv, stable-for: soon, logical-name: "${input_nmae}"}
                """))
                .satisfiesExactly(
                        each -> assertThat(each).contains("not a duration"),
                        each -> assertThat(each).contains("\"input_nmae\"", "\"input_name\""));
    }

    @Test
    void aSupplierCanOnlyBeTheFirstStep() {
        assertThat(problems("steps: [{op: print}, {op: select, args: {data-selector: a.csv}}]"))
                .singleElement()
                .asString()
                .contains("only be the first step");
    }

    @Test
    void aTemplateKnowsGroupsAttributesAndThePipeline() {
        assertThat(problems(naming("true", "$1_$name${in_size}${logicalName}${pipe_name}${pipeline_poll_interval}")))
                .isEmpty();
    }

    @Test
    void anUnknownVariableIsOnlyAWarningWhenNotStrict() {
        Checked checked = site.check("job", naming("false", "${pipeline_nam}"));

        assertThat(checked.pipeline()).isPresent();
        assertThat(checked.problems()).singleElement().asString().contains("warning", "\"pipeline_name\"");
    }

    @Test
    void theParkingKnowsThePipelineAndTheResourceButNoInput() {
        assertThat(problems("""
                arguments: {parking-data-uri: "${pipeline_name}/${resource_logical_name}/${input_name}@out"}
                steps: [{op: error}]
                """)).singleElement().asString().contains("Unknown variable \"input_name\"");
    }

    @Test
    void parkingThatCouldMoveASourceTableIsWarnedOf() {
        String spec = "arguments: {on-error-action: park, %s}\nsteps: [{op: select, args: {data-selector: %s}}]";

        assertThat(problems(spec.formatted("", "orders@db")))
                .singleElement()
                .asString()
                .contains("warning", "parking-operation: copy");
        assertThat(problems(spec.formatted("parking-operation: copy", "orders@db")))
                .isEmpty();
        assertThat(problems(spec.formatted("", "orders@db, cursor-columns: id")))
                .isEmpty();
        assertThat(problems(spec.formatted("", "orders.csv@inbox"))).isEmpty();
    }

    @Test
    void anotherKindIsToldFromAMisspeltOne() {
        assertThat(read("kind: csv\nspec: {data-uri: a.csv}").otherKind()).isTrue();

        Checked misspelt = read("kind: pipline\nspec: {steps: [{op: print}]}");
        assertThat(misspelt.otherKind()).isFalse();
        assertThat(misspelt.problems()).singleElement().asString().contains("Did you mean \"pipeline\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "just text",
                "[1, 2]",
                "a: [",
                "kind: pipeline",
                "kind: [pipeline]\nspec: 1",
                "spec: {steps: [{op: print}]}",
                "pipeline:",
                "pipeline: []",
                "pipeline: [7, null, [], {op: [print]}, {op: print, args: 3}, {op: print, name: ''}]",
                "kind: pipeline\nspec: {steps: 7, arguments: []}"
            })
    void aMisshapenFileHasProblemsWithLines(String text) {
        Checked checked = read(text);

        assertThat(checked.pipeline()).isEmpty();
        assertThat(checked.otherKind()).isFalse();
        assertThat(checked.problems())
                .isNotEmpty()
                .allMatch(each -> each.position().line() > 0);
    }

    @Test
    void aMissingFileIsAProblem() {
        assertThat(site.site().manifests().read(site.path("gone.yml")).problems())
                .singleElement()
                .asString()
                .contains("gone.yml: There is no such file");
    }

    private static String naming(String strict, String template) {
        return "arguments: {is-strict: " + strict + "}\n"
                + "steps: [{op: select, args: {data-selector: '*.csv', logical-name: '" + template + "'}}]";
    }

    private Checked read(String text) {
        return site.site().manifests().read(site.write("job.yml", text));
    }

    /** Each from its line number on. */
    private List<String> problems(String spec) {
        return site.check("job", spec).problems().stream()
                .map(problem -> problem.toString().replace(site.path("job.yml") + ":", ""))
                .toList();
    }
}
