package dev.sluice.operations.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderOperationTest extends BenchTestBase {
    private static final String FROM_FILES =
            "template-glob: templates/**/*.tera@inbox, render: page.html.tera, output: new/page.html@out";

    @Test
    void aReportInheritsIncludesEscapesAndIsMeasured() {
        bench.give("owner", Value.of("Zoë & Bo"));
        bench.write(
                "templates/base.html.tera@inbox",
                "\uFEFF<h1>{% block title %}{% endblock %}</h1>\n{% include \"parts/foot.tera\" %}\n");
        bench.write("templates/parts/foot.tera@inbox", "from the file");
        bench.write(
                "templates/page.html.tera@inbox",
                "{% extends \"base.html.tera\" %}{% block title %}{{ owner }}{% endblock %}");
        StepRun step = bench.step(
                "render", FROM_FILES + ", capture: true, templates: [{name: parts/foot.tera, content: inline}]");

        step.process();

        String expected = "<h1>Zoë &amp; Bo</h1>\ninline\n";
        assertThat(bench.read("new/page.html@out")).isEqualTo(expected);
        assertThat(step.data()).containsEntry("content", Value.of(expected));
        assertThat(step.meta())
                .containsEntry("line_count", Value.of(2))
                .containsEntry("size", Value.of(expected.length() + 1));
    }

    @Test
    void aChangedFileIsReadAgainAndAFailedRenderLeavesTheOldReport() {
        bench.write("templates/page.html.tera@inbox", "one");
        StepRun step = bench.step("render", FROM_FILES);
        step.process();
        bench.write("templates/page.html.tera@inbox", "two\n{{ nope }}");

        assertThatThrownBy(step::process)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("page.html.tera", "line 2", "nope");

        assertThat(bench.read("new/page.html@out")).isEqualTo("one");
        assertThat(bench.path("new@out").toFile().list()).containsExactly("page.html");
    }

    @Test
    void aRepeatUnderItsReceiptGivesTheResultsAndWritesNothing() {
        StepRun step = bench.step("render", "templates: [{name: t, content: text}], output: t.txt@out")
                .withReceipt("window");
        step.process();
        bench.write("t.txt@out", "edited since");

        step.process();

        assertThat(bench.read("t.txt@out")).isEqualTo("edited since");
        assertThat(step.meta()).containsEntry("size", Value.of(4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            templates: [{name: t, content: x, file: y}], capture: true ; exactly one of
            templates: [{name: t, file: gone.tera}], capture: true     ; no template file gone.tera
            templates: [{name: t, content: x}], render: u, capture: true ; Unknown template "u"
            templates: [{name: t, content: "{{ 1 | nope }}"}], capture: true ; nope
            capture: true                                              ; There is no template
            """)
    void mistakesAreFoundBeforeAnythingRuns(String arguments, String message) {
        assertThat(bench.problems("render", arguments))
                .singleElement()
                .asString()
                .contains(message);
    }
}
