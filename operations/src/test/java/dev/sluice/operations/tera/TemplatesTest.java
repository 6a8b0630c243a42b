package dev.sluice.operations.tera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplatesTest extends TeraTestBase {
    private final Cancellation cancellation = new Cancellation();

    @Test
    void eachBlockComesFromTheNearestTemplateThatHasIt() {
        Map<String, String> texts = Map.of(
                "root", "{% set s = 1 %}<{% block out %}o({% block in %}i{% endblock %}){% endblock %}>",
                "middle", "{% extends 'root' %}lost{% block in %}{{ super() }}m{{ s }}{% endblock in %}",
                "skip", "{# none #}\n{% extends 'middle' %}",
                "leaf",
                        "{% extends 'skip' %}{% block out %}{{ super() }}!{% endblock %}"
                                + "{% block in %}{{ super() }}l{% endblock %}{% block stray %}x{% endblock %}");

        assertThat(render(texts, "root")).isEqualTo("<o(i)>");
        assertThat(render(texts, "leaf")).isEqualTo("<o(im1l)!>");
    }

    @Test
    void anIncludeSeesTheNamesAroundItAndKeepsItsOwn() {
        Map<String, String> texts = Map.of(
                "row",
                "{% set_global key = p %}{{ loop.index }}{{ key }}",
                "page",
                "{% for p in ports %}{% include ['gone', 'row'] %}{% endfor %}"
                        + "{% include 'gone' ignore missing %} {{ key }}");

        assertThat(render(texts, "page")).isEqualTo("1Oslo2Cadiz3Brest high");
    }

    @Test
    void aMacroSeesItsArgumentsAndTheScopeOnly() {
        Map<String, String> texts = Map.of(
                "macros",
                "{% macro hi(to, mark='!') %}{{ self::name(n=to) | upper }}{{ mark }}{{ key }}{% endmacro %}"
                        + "{% macro name(n) %}{{ n }}{{ mine is defined }}{% endmacro name %}",
                "page",
                " {% import 'macros' as m %}\n{% set mine = 1 %}{{ m::hi(to='a') }}");

        assertThat(render(texts, "page")).isEqualTo("AFALSE!high");
    }

    @Test
    void aFailureNamesTheTemplateThatHoldsIt() {
        assertThatThrownBy(() -> render(Map.of("page", "{% include 'part' %}", "part", "\n{{ absent }}"), "page"))
                .isInstanceOf(DataException.class)
                .hasMessage("part, line 2: \"absent\" is not defined.");
    }

    @Test
    void theLoaderIsAskedOnceForWhatIsNotInTheSet() {
        List<String> asked = new ArrayList<>();
        Templates templates = TERA.templates(Map.of("page", "{% include 'a' %}{% include 'a' %}"), name -> {
            asked.add(name);
            return Optional.of(name.equals("a") ? "a{% include 'b' %}" : "b");
        });

        assertThat(templates.get("page").render(VALUES, cancellation)).isEqualTo("abab");
        assertThat(asked).containsExactly("a", "b");
        assertThatThrownBy(() -> templates.get("pgae"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("Did you mean \"page\"?");
    }

    @ParameterizedTest
    @CsvSource({"a.html, true", "a.htm, true", "a.XML, true", "a.html.tera, true", "a.tera, false", "a.txt, false"})
    void theNameDecidesOnEscaping(String name, boolean escaped) {
        assertThat(render(Map.of(name, "{{ ship.name }}"), name)).isEqualTo(escaped ? "Ada &lt;II&gt;" : "Ada <II>");
    }

    @Test
    void aValueIsEscapedOnceUnlessItsLastFilterIsSafe() {
        String page = "{% macro b(x) %}<b>{{ x }}</b>{% endmacro %}{{ self::b(x=v) }} {{ v ~ v }} {{ [v] }}"
                + " {{ v | safe }} {{ v | safe | trim }} {% filter trim %}<i>{{ v }}{% endfilter %} {{ v == '<' }}";

        assertThat(TERA.text("t", page).escaping(Escaping.HTML).render(scope("v: '<'"), cancellation))
                .isEqualTo("<b>&lt;</b> &lt;&lt; [&lt;] < &lt; <i>&lt; true");
    }

    @Test
    void theCallerMayChooseTheEscaping() {
        Template template = TERA.templates(Map.of("a.html", "{{ v }}")).get("a.html");
        Scope scope = Scope.of("v", Value.of("\"/'\n"));

        assertThat(Stream.of(Escaping.NONE, Escaping.XML, Escaping.JSON))
                .map(escaping -> template.escaping(escaping).render(scope, cancellation))
                .containsExactly("\"/'\n", "&quot;/&apos;\n", "\\\"/'\\n");
    }

    @Test
    void piecesKeepValuesApartFromTheAuthorsText() {
        Tera tera =
                TERA.withFilter("twice", (value, call) -> Value.of(value.text().repeat(2)));
        Template query = tera.text(
                "query",
                "{% macro m() %}({{ ports }}){% endmacro %}a{% if true %}b{% endif %}{{ key | safe }}"
                        + "{{ key | twice }}{{ self::m() }}{% filter upper %}x{{ key }}{% endfilter %}{{ 1 | safe }}");

        assertThat(query.pieces(VALUES, cancellation))
                .containsExactly(
                        new Piece.Literal("ab"),
                        new Piece.Inserted(Value.of("high"), true),
                        new Piece.Inserted(Value.of("highhigh"), false),
                        new Piece.Literal("("),
                        new Piece.Inserted(VALUES.get("ports"), false),
                        new Piece.Literal(")"),
                        new Piece.Inserted(Value.of("XHIGH"), false),
                        new Piece.Inserted(Value.of(1), true));
    }

    @Test
    void pathsLeaveOutTheTemplatesOwnNames() {
        Template text =
                TERA.text("t", "{% set s = a %}{% for x in b.c %}{{ x.y ~ s ~ loop.index }}{% endfor %}{{ x }}");

        assertThat(text.paths()).containsExactly("a", "b.c", "x");
    }

    @Test
    void bracesAloneDoNotMakeATemplate() {
        assertThat(List.of("a {{ b }}", "{%- if a %}b{% endif %}")).allMatch(Tera::isTemplate);
        assertThat(List.of("like '{%}'", "${#list}", "{\"a\": {}}")).noneMatch(Tera::isTemplate);
    }

    @Test
    void aWriterGetsAllOfALongText() throws IOException {
        StringWriter out = new StringWriter();

        TERA.text("t", "{% for n in range(end=9000) %}ab{% endfor %}.").render(VALUES, out, cancellation);

        assertThat(out.toString()).isEqualTo("ab".repeat(9000) + ".");
    }

    @Test
    void aWritersFailureReachesTheCallerAsItIs() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();

        assertThatThrownBy(() -> TERA.text("t", "{{ range(end=9000) }}").render(VALUES, closed, cancellation))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aCancelledLoopEndsAtItsNextRound() {
        Scope cancelling = name -> {
            cancellation.cancel();
            return Value.NULL;
        };

        assertThatThrownBy(() -> TERA.text("t", "{% for n in [1, 2] %}{{ x }}{% endfor %}")
                        .render(cancelling, cancellation))
                .isInstanceOf(CancellationException.class);
    }
}
