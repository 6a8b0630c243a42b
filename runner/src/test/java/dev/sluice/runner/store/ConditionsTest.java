package dev.sluice.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionsTest extends EngineFixture {
    private static final String SELECT = "{operation: select, arguments: {data-selector: '*.csv@inbox'}}";

    @BeforeEach
    void dropTwoFiles() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes", "TRUE", "'{{ 2 > 1 }}'"})
    void everyKindOfConditionTakesTheSameSpellings(String condition) {
        TestSite.Result result = run(
                "{operation: filter, arguments: {condition: " + condition + "}}",
                "{operation: condition, arguments: {branches: [{if: no, then: a}, {if: " + condition + ", then: b}]}}",
                "{operation: notify, when: " + condition
                        + ", arguments: {message: '{{ condition.result }}{{ window.size }}'}}");

        assertThat(result).isEqualTo(new TestSite.Result(0, "b2\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "''", "[]", "{}"})
    void anEmptyConditionSkipsItsStepWithAWarning(String condition) {
        TestSite.Result result = run(
                "{operation: notify, when: " + condition + ", arguments: {message: a}}",
                "{operation: notify, arguments: {message: b, when: " + condition + "}}");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines()).hasSize(2).allMatch(line -> line.contains("always skipped"));
    }

    @Test
    void aConditionOnTheInputIsAskedForEachOne() {
        run("{operation: insert, when: input.count > 1, arguments: {target-data-uri: big@db}}");

        assertThat(idsIn("big")).containsExactly("1", "2");
    }

    @Test
    void aTemplateStepMayNameItsInputInItsArguments() {
        run("{operation: template, when: input.count > 1, arguments: {template-inline: {content: '$id_$name;'},"
                + " target-data-uri: '{{ input.logical_name }}.txt@out'}}");

        assertThat(site.files("out")).containsExactly("a.txt");
        assertThat(site.read("out/a.txt")).isEqualTo("1_Ada;2_Bo;");
    }

    @Test
    void theInputHasItsAttributesInAnySpellingAndItsGroups() {
        TestSite.Result result =
                run("{operation: notify, arguments: {message: '{{ input.logicalName }} {{ input.type }}"
                        + " {{ input.1 }} {{ input[\"0\"] }} {{ input.header_row_id + 1 }}'}}");

        assertThat(result).isEqualTo(new TestSite.Result(0, "a file a a.csv 2\nc file c c.csv 2\n", ""));
    }

    private TestSite.Result run(String... steps) {
        Path file = site.deploy("job", "steps: [" + SELECT + ", " + String.join(", ", steps) + "]");
        return site.sluice("run", file.toString(), "--quiet");
    }
}
