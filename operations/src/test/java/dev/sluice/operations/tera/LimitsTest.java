package dev.sluice.operations.tera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.eval.RenderLimits;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import java.io.Writer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends TeraTestBase {
    private static final Tera TIGHT = TERA.withLimits(new RenderLimits(1000, 100));

    @TestFactory
    Stream<DynamicTest> whatGrowsWithoutEndIsRefusedByName() {
        return failures(DataException.class, """
                {% include "t" %} ==> depth limit
                {% macro m() %}{{ self::m() | trim }}{% endmacro %}{{ self::m() }} ==> depth limit
                {{ range(end=1000000000000) }} ==> limit of 10000000 numbers
                {% for n in range(end=99) %}{% set_global key = key ~ key %}{% endfor %} ==> limit of 10000000 characters
                {% for n in range(end=99) %}{% set_global key = key | replace(from="", to=key) %}{% endfor %} ==> limit of 10000000 characters
                {% for n in range(end=99) %}{% set_global ports = ports | concat(with=ports) %}{% endfor %} ==> limit of 250000 items
                {% for n in range(end=99) %}{% set_global ports = [ports] %}{% endfor %} ==> limit of 64 levels
                {% for n in range(end=60) %}{% set_global ports = [ports, ports] %}{% endfor %} ==> limit of 10000000 values
                {% for n in range(end=99) %}{% set_global price = price * price %}{% endfor %} ==> limit of 2000 digits
                {{ price | round(precision=999999999) }} ==> limit of 2000 digits
                {{ key is matching("((a{100}){100}){100}") }} ==> limit of 2000 characters
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{% for a in range(end=40) %}{% for b in range(end=40) %}{% endfor %}{% endfor %}",
                "{% macro m(n) %}{% if n %}{{ self::m(n=n-1) }}{{ self::m(n=n-1) }}{% endif %}{% endmacro %}"
                        + "{{ self::m(n=40) }}"
            })
    void loopsAndCallsShareOneLimit(String text) {
        assertThatThrownBy(() -> TIGHT.text("t", text).render(VALUES, new Cancellation()))
                .isInstanceOf(DataException.class)
                .hasMessage("t, line 1: Loops and calls ran past the limit of 1000 rounds.");
    }

    @Test
    void outputIsBounded() {
        Template template = TIGHT.text("t", "{{ range(end=100) }}");

        assertThatThrownBy(() -> template.render(VALUES, Writer.nullWriter(), new Cancellation()))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("size limit of 100 characters");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "a[", "f(x=", "a is b(", "not (", "a | f(x="})
    void deepExpressionsAreRefused(String opening) {
        assertThatThrownBy(() -> TERA.expression("e", opening.repeat(10_000)))
                .isInstanceOf(TeraSyntaxException.class)
                .hasMessageContaining("limit of 64 levels");
    }

    @Test
    void deepTagsAreRefused() {
        assertThatThrownBy(() -> render("{% if a %}".repeat(10_000)))
                .isInstanceOf(TeraSyntaxException.class)
                .hasMessageContaining("limit of 64 levels");
    }

    @Test
    void longChainsTakeNoStack() {
        assertThat(render("{{ 0" + " + 1".repeat(20_000) + " | abs".repeat(20_000) + " }}"))
                .isEqualTo("20000");
        assertThat(render("{% set r = range(end=2) %}{% for n in range(end=20000) %}"
                        + "{% set_global r = r | slice %}{% endfor %}{{ r }}"))
                .isEqualTo("[0, 1]");
    }

    @Test
    void recursionFromDeepInsideAMacroCountsThatDepth() {
        String call = "1 | default(value=0) + [".repeat(30) + "self::m()" + "]".repeat(30);
        String body = "{% for a in [1] %}".repeat(30) + "{{ " + call + " }}" + "{% endfor %}".repeat(30);

        assertThatThrownBy(() -> render("{% macro m() %}" + body + "{% endmacro %}{{ self::m() }}"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("depth limit");
    }

    @Test
    void aRecursionOfOverAHundredCallsIsAllowed() {
        assertThat(render("{% macro m(n) %}{% if n %}{{ self::m(n=n-1) }}.{% endif %}{% endmacro %}"
                        + "{{ self::m(n=150) }}"))
                .hasSize(150);
    }
}
