package dev.sluice.operations.tera;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import java.time.Clock;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded properties: whatever the text, the only failures are ours, and each has its place. */
class AnyInputTest extends TeraTestBase {
    private static final List<String> WORDS =
            List.of(("{{ }} {% %} {# #} {{- -}} {%- -%} ( ) [ ] , . | ~ = == < :: + - * / % "
                            + "\" ' ` { } \\ \n 😀 \ud800 \0 0 1.5 99999999999999999999 if elif else endif for in endfor set raw "
                            + "endraw block endblock macro endmacro filter endfilter include extends import as break not and or "
                            + "is odd self super() key ports upper default 't'")
                    .split(" ", -1));
    private static final String WHOLE = "{% import 't' as t %}{% macro m(a, b=-1) %}{{ a ~ b }}{% endmacro %}"
            + "{% block b %}{% for k, v in tides %}{% if v is odd and not k in ['x'] %}{% continue %}{% else -%}"
            + "{{ t::m(a=loads[0].tons * (v + 1) | round(precision=1)) }}{% endif %}{% endfor %}{% endblock %}"
            + "{# c #}{% raw %}{{{% endraw %}{% filter upper %}{% include ['u'] ignore missing %}{% endfilter %}";
    private static final List<String> OPERANDS =
            List.of(("0;1;-1;36;2.5;9223372036854775807;-9223372036854775808;(1/0);price;"
                            + "null;true;'';'a';'%';'%-';'😀';'0';'2024-02-29';'floor';lines;ports;loads;tides;[];[null];[[1]];range(end=3)")
                    .split(";", -1));
    private static final List<String> ARGUMENTS = List.of(
            ("value pat length end from to prefix first method precision default base n sep start with attribute key "
                            + "pretty format timezone locale binary singular")
                    .split(" ", -1));

    private final Random random = new Random(20250704);

    @Test
    void aSoupOfTokensCompilesOrIsRefusedWithItsPlace() {
        for (int round = 0; round < 5000; round++) {
            String soup = Stream.generate(() -> pick(WORDS))
                    .limit(random.nextInt(12))
                    .collect(joining(random.nextBoolean() ? " " : ""));
            check(soup, () -> render(soup));
            check("{{" + soup, () -> render("{{" + soup));
            check(soup, () -> TERA.expression("t", soup).holds(VALUES));
        }
    }

    @Test
    void aDamagedTemplateCompilesOrIsRefusedWithItsPlace() {
        assertThat(render(WHOLE)).isEqualTo("280-1{{");
        for (int round = 0; round < 3000; round++) {
            int at = random.nextInt(WHOLE.length());
            String damaged = new StringBuilder(WHOLE)
                    .replace(at, at + random.nextInt(8), random.nextBoolean() ? "" : pick(WORDS))
                    .toString();
            check(damaged, () -> render(damaged));
        }
    }

    @Test
    void anyFilterGivesAValueOrARefusalForAnyValues() {
        for (String filter : Library.builtIn(Clock.systemUTC()).filters().keySet()) {
            for (int round = 0; round < 150; round++) {
                String arguments = ARGUMENTS.stream()
                        .filter(name -> random.nextBoolean())
                        .map(name -> name + "=" + pick(OPERANDS))
                        .collect(joining(", "));
                String text = "{{ " + pick(OPERANDS) + " | " + filter + "(" + arguments + ") }}";
                check(text, () -> render(text));
            }
        }
    }

    @Test
    void anyOperatorGivesAValueOrARefusalForAnyValues() {
        for (String operator :
                List.of("+", "-", "*", "/", "%", "~", "==", "<", "in", "is divisibleby", "is matching")) {
            for (String left : OPERANDS) {
                for (String right : OPERANDS) {
                    String text = left + " " + operator + " (" + right + ")";
                    check(text, () -> TERA.expression("t", text).evaluate(VALUES));
                }
            }
        }
    }

    private static void check(String text, Runnable work) {
        try {
            work.run();
        } catch (TeraSyntaxException mistake) {
            assertThat(mistake.offset()).as(text).isBetween(0, text.length());
        } catch (RuntimeException failure) {
            assertThat(failure).as(text).isInstanceOf(DataException.class).hasMessageStartingWith("t, line ");
        }
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
