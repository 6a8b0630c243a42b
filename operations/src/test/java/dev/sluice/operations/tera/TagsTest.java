package dev.sluice.operations.tera;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class TagsTest extends TeraTestBase {

    @TestFactory
    Stream<DynamicTest> conditionsAndLoops() {
        return outputs("""
                {% if absent %}a{% elif ship.flag %}b{% elif ports %}c{% else %}d{% endif %} ==> c
                {% for p in ports %}{{ loop.index0 }}{% if loop.first %}F{% elif loop.last %}L{% endif %}{% endfor %} ==> 0F12L
                {% for k, v in tides %}{{ loop.index }}{{ k }}{{ v }} {% endfor %}. ==> 1low1 2high6 3a.b9 .
                {% for c in key %}{{ c }}.{% endfor %} ==> h.i.g.h.
                {% for x in [] %}a{% else %}none{% endfor %} ==> none
                {% for a in [1, 2] %}{% for b in [1, 2, 3] %}{% if b > a %}{% break %}{% endif %}{{ b }}{% endfor %}/{{ loop.index }} {% endfor %}. ==> 1/1 12/2 .
                {% for n in range(end=4) %}{% if n is odd %}{% continue %}{% endif %}{{ n }}{% endfor %} ==> 02
                """);
    }

    @TestFactory
    Stream<DynamicTest> whatARoundSetsEndsWithIt() {
        return outputs("""
                {% set n = 1 %}{% for p in ports %}{% set n = n * 2 %}{{ n }}{% endfor %}{{ n }} ==> 2221
                {% for a in [1] %}{% for b in [2] %}{% set_global n = a + b %}{% endfor %}{% endfor %}{{ n }} ==> 3
                {% if true %}{% set key = "mine" %}{% endif %}{{ key }} ==> mine
                {% for key in [1] %}{% endfor %}{{ key }} ==> high
                """);
    }

    @TestFactory
    Stream<DynamicTest> whiteSpaceGoesOnlyWhereAMinusSays() {
        return outputs("""
                a ¶{%- if true -%} ¶b {%- else %}{% endif %} c ==> ab c
                a {{-1-}} b {{ -1 }} ==> a1b -1
                a {#- {{ x #} b {# y -#} c ==> a b c
                a {# y #} {{- 1 }} ==> a 1
                a {%- raw -%} {{ x }} {% if {%- endraw -%} b ==> a{{ x }} {% ifb
                {{ 1 -}}{% raw %} a {% endraw %}{{- 2 }} ==> 1 a 2
                }} %} { {{ "{{ key }}" }} ==> }} %} { {{ key }}
                {% filter truncate(length=3) %}{% filter upper %}a{{ key }}{% endfilter %}{% endfilter %} ==> AHI…
                """);
    }

    @Test
    void theContextCanBeShown() {
        assertThat(render("{% set b = 2 %}{{ __tera_context }}", scope("a: 1")))
                .isEqualTo("{\n  \"a\": 1,\n  \"b\": 2\n}");
    }

    @TestFactory
    Stream<DynamicTest> aLoopNeedsTheRightKind() {
        return failures(DataException.class, """
                {% for x in tides %}{% endfor %} ==> needs two names
                {% for k, v in ports %}{% endfor %} ==> needs a map, but got a list
                {% for x in ship.pilot %}{% endfor %} ==> but got null
                {% for x in absent %}{% endfor %} ==> "absent" is not defined
                """);
    }

    @TestFactory
    Stream<DynamicTest> mistakesAreFoundWithoutRunning() {
        return failures(TeraSyntaxException.class, """
                a¶ {% if x %} ==> t, line 2, column 2: This if is never closed. End it with {% endif %}.
                {% for a in b %}{% endif %} ==> Expected {% endfor %}, but found {% endif %}
                {% else %} ==> belongs to no tag
                {{ a ¶{{ b }} ==> line 1, column 1: This {{ is never closed
                {{ "a }} ==> This " is never closed
                {# a ==> This {# is never closed
                {% raw %} ==> End it with {% endraw %}
                {% fro a in b %} ==> Did you mean "for"?
                {{ }} ==> Expected a value
                {{ a && b }} ==> and, or and not
                {{ -a }} ==> 0 - x
                {{ 99999999999999999999 }} ==> 64 bits
                {{ a | upper ~ b }} ==> parentheses
                {{ a | round(2) }} ==> name=value
                {{ a | default }} ==> needs the argument "value"
                {% if false %}{{ a | uper }}{% endif %} ==> Unknown filter "uper". Did you mean "upper"?
                {{ a is od }} ==> Unknown test "od"
                {{ a is odd(1) }} ==> takes no argument
                {{ get_env(name="HOME") }} ==> Unknown function "get_env"
                {% break %} ==> must stand in a for loop
                {{ super() }} ==> must stand in a block
                {% block a %}{{ super() }}{% endblock %} ==> No parent has a block "a"
                {% block a %}{% endblock %}{% block a %}{% endblock %} ==> two blocks
                a{% extends "t" %} ==> at the start
                {% extends "t" %} ==> in a circle
                {% extends "gone" %} ==> Unknown template "gone"
                {% import "gone" as g %} ==> Unknown template "gone"
                {% include ["a", "b"] %} ==> Unknown template "a" or "b"
                {{ m::a() }} ==> Unknown macro namespace "m"
                {{ self::a() }} ==> Unknown macro "a"
                {% macro a(x) %}{% endmacro %}{{ self::a() }} ==> needs the argument "x"
                """);
    }
}
