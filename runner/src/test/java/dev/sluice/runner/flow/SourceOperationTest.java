package dev.sluice.runner.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a supplied file when a step is given something that was made from it. */
class SourceOperationTest extends EngineFixture {
    private static final String MOVE =
            "{operation: move, arguments: {target-data-uri: moved.csv@out, processing-type: batch}}";
    private static final String ENRICH =
            "{operation: enrich, arguments: {data-def: {columns: [{name: n, data-supplier: {type: sequence}}]}}}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{operation: list}",
                "{operation: list}, {operation: split}",
                "{operation: aggregate, arguments: {output: results, aggregations: [{name: n, op: count}]}}",
                "{operation: insert, arguments: {target-data-uri: t@db, output: results}}",
                "{operation: copy, arguments: {target-data-uri: t@memory}}",
                "{operation: template, arguments: {template-inline: {content: x}}}"
            })
    void movingAResultLeavesTheFilesThatItCameFrom(String steps) {
        moveBehind(steps);

        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{operation: split}",
                "{operation: split, arguments: {processing-type: batch}}",
                ENRICH + ", {operation: split}"
            })
    void movingItsRecordsRemovesTheFile(String steps) {
        moveBehind(steps);

        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aFileStaysWhenItsEnrichedRecordsAreDiscarded() {
        site.write("inbox/a.csv", GOOD);

        runs.run(job("on-error-action: discard", "on-success: drop", ENRICH, "{operation: error}"));

        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    private void moveBehind(String steps) {
        site.write("inbox/a.csv", GOOD);
        Path file = site.deploy(
                "job",
                "steps: [{operation: select, arguments: {data-selector: a.csv@inbox}}, " + steps + ", " + MOVE + "]");

        assertThat(site.sluice("run", file.toString()).exitCode()).isZero();
        assertThat(site.files("out")).containsExactly("moved.csv");
    }
}
