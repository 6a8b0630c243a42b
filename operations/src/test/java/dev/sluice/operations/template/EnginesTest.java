package dev.sluice.operations.template;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnginesTest extends TemplateTestBase {
    private static final String CODE = "${n} {{ n }} [[${n}]] __${n}__ [(${n})] {% x %} $n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            native    | html | <b>${v}</b>                | <b>&lt;a&gt; &amp; &quot;é\\</b>
            tera      | html | <b>{{ v }}</b>             | <b>&lt;a&gt; &amp; &quot;é\\</b>
            pebble    | html | <b>{{ v }}</b>             | <b>&lt;a&gt; &amp; &quot;é\\</b>
            thymeleaf | html | <b>[[${v}]]</b>            | <b>&lt;a&gt; &amp; &quot;é\\</b>
            thymeleaf | html | <b th:inline="text">[[${v}]]</b> | <b>&lt;a&gt; &amp; &quot;é\\</b>
            native    | xml  | <b c="$v"/>                | <b c="&lt;a&gt; &amp; &quot;é\\"/>
            tera      | xml  | <b c="{{ v }}"/>           | <b c="&lt;a&gt; &amp; &quot;é\\"/>
            pebble    | xml  | <b c="{{ v }}"/>           | <b c="&lt;a&gt; &amp; &quot;é\\"/>
            thymeleaf | xml  | <b th:text="${v}"/>        | <b>&lt;a&gt; &amp; &quot;&#xe9;\\</b>
            native    | json | {"v": "${v}"}              | {"v": "<a> & \\"é\\\\"}
            native    | json | {"v": ${v}}                | {"v": "<a> & \\"é\\\\"}
            tera      | json | {"v": "{{ v }}"}           | {"v": "<a> & \\"é\\\\"}
            pebble    | json | {"v": "{{ v }}"}           | {"v": "<a> & \\"é\\\\"}
            thymeleaf | json | {"v": "[[${v}]]"}          | {"v": "<a> & \\"é\\\\"}
            thymeleaf | json | {"v": [[${v}]]}            | {"v": "<a> & \\"é\\\\"}
            thymeleaf | json | {"v": "[(${v})]"}          | {"v": "<a> & \\"é\\\\"}
            native    | text | ${v}                       | <a> & "é\\
            tera      | text | {{ v }}                    | <a> & "é\\
            pebble    | text | {{ v }}                    | <a> & "é\\
            thymeleaf | text | [[${v}]]                   | <a> & "é\\
            """)
    void valuesAreEscapedForTheMediaType(String engine, String type, String content, String expected) {
        assertThat(render("v\n\"<a> & \"\"é\\\"\n", type, content, "granularity: record, engine: " + engine))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native    | text | ${v}
            tera      | text | {{ v }}
            pebble    | text | {{ v }}
            thymeleaf | text | [[${v}]]
            thymeleaf | html | [(${v})]
            thymeleaf | html | <th:block th:text="${v}"/>
            thymeleaf | html | <th:block th:utext="${v}"/>
            """)
    void aValueIsNeverReadAsTemplateText(String engine, String type, String content) {
        assertThat(render("n,v\n7,\"" + CODE + "\"\n", type, content, "engine: " + engine))
                .isEqualTo(CODE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tera      | {{ zip }} {{ price }} {{ size + 1 }}{% if price > 10 %} dear{% endif %};
            pebble    | {{ zip }} {{ price }} {{ size + 1 }}{% if price > 10 %} dear{% endif %};
            thymeleaf | [[${zip}]] [[${price}]] [[${size + 1}]][# th:if="${price > 10}"] dear[/];
            """)
    void numbersCalculateAndStillPrintAsTyped(String engine, String content) {
        assertThat(render(
                        "zip,price,size\n0870,9.50,1\n1200,12,2\n,0.00000010,3\n",
                        "text",
                        content,
                        "engine: " + engine))
                .isEqualTo("0870 9.50 2;1200 12 3 dear; 0.00000010 4;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native    | ${n},
            tera      | {% for r in records %}{{ r.n }},{% endfor %}
            pebble    | {% for r in records %}{{ r.n }}{% if loop.index < records.size %},{% endif %}{% endfor %}
            thymeleaf | [# th:each="r, s : ${records}" th:object="${r}"][[*{n}]][[${s.index < records.size() ? ',' : ''}]][/]
            """)
    void aWholeResourceOfManyBatchesIsOneDocument(String engine, String content) {
        String numbers = IntStream.range(0, 2500).mapToObj(n -> n + "\n").collect(joining());
        assertThat(render("n\n" + numbers, "text", content, "granularity: resource, engine: " + engine))
                .isEqualTo(numbers.replace('\n', ','));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native    | $order_id ${Order ID} ${template_name} ${input_name} ${target_name}
            tera      | {{ order_id }} {{ record["Order ID"] }} {{ template_name }} {{ input_name }} {{ target_name }}
            pebble    | {{ order_id }} {{ record["Order ID"] }} {{ template_name }} {{ input_name }} {{ target_name }}
            thymeleaf | [[${order_id}]] [[${record['Order ID']}]] [[${template_name}]] [[${input_name}]] [[${target_name}]]
            """)
    void aDocumentKnowsItsColumnsInAnySpellingAndItsSurroundings(String engine, String content) {
        assertThat(render("Order ID\n7\n", "text", content + "\n", "engine: " + engine))
                .isEqualTo("7 7 anonymous a.csv all\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            native    ; ${nme}
            tera      ; {{ 10 % n + name }}
            pebble    ; {{ name * 2 }}
            pebble    ; {{ name | abs }}
            thymeleaf ; <b th:text="${name * 2}"></b>
            """)
    void aFailureNamesTemplateLineAndRecordAndLeavesNoFile(String engine, String content) {
        assertThatThrownBy(() -> render("n,name\n1,x\n", "html", "first\n" + content, "engine: " + engine))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("a.csv, line 2: anonymous, line 2: ");
        assertThat(bench.select("*@out")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            native    ; html ; ${open                                    ; must follow
            native    ; json ; {"a": }                                   ; one JSON value
            tera      ; html ; {{ a + }}                                 ; line 2
            pebble    ; html ; {% iff a %}                               ; iff
            thymeleaf ; html ; <b th:text="${a"></b>                     ; Could not parse
            thymeleaf ; html ; <b th:text="${a +}"></b>                  ; not an expression
            thymeleaf ; html ; <b th:text="__${a}__"></b>                ; Preprocessing
            thymeleaf ; text ; [[__${a}__]]                              ; Preprocessing
            thymeleaf ; html ; <!-- [[__${a}__]] -->                     ; Preprocessing
            thymeleaf ; html ; <b th:attr="${a}=1"></b>                  ; name an attribute
            thymeleaf ; html ; <b th:text="${@java.lang.Math@abs(1)}"></b> ; Java class
            thymeleaf ; html ; <b th:text="${new java.util.Date()}"></b> ; Java class
            thymeleaf ; html ; <b th:text="${#ctx}"></b>                 ; ctx
            """)
    void aMistakeShowsAtCheckWithItsLine(String engine, String type, String content, String reason) {
        assertThat(problems("template", inline(type, "\n" + content) + ", engine: " + engine))
                .singleElement()
                .asString()
                .contains("anonymous, line 2", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pebble    | {{ v.toUpperCase() }}
            pebble    | {{ v.class }}
            pebble    | {{ template.name }}
            thymeleaf | [[${v.toUpperCase()}]]
            thymeleaf | [[${v.class}]]
            thymeleaf | [[${#strings.getClass()}]]
            """)
    void javaMethodsAreOutOfReach(String engine, String content) {
        assertThatThrownBy(() -> render("v\nx\n", "text", content, "engine: " + engine))
                .hasMessageContaining("cannot call");
    }

    @Test
    void thymeleafKeepsItsUtilitiesAndLinks() {
        String page =
                "<a th:href=\"@{/b(c=${v})}\">[[${#strings.toUpperCase(v)}]] [[${#numbers.formatDecimal(n, 1, 2)}]]</a>";
        assertThat(render("v,n\nx y,1.5\n", "html", page, "engine: thymeleaf"))
                .isEqualTo("<a href=\"/b?c=x%20y\">X Y 1.50</a>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tera      | {% include "NAME.txt" %}       | {{ v }}
            pebble    | {% include "NAME.txt" %}       | {{ v }}
            thymeleaf | [# th:insert="~{NAME}"/]       | [[${v}]]
            """)
    void includesAreFoundOnlyWithinTheBaseAndAreReadAgainWhenChanged(String engine, String content, String part)
            throws IOException {
        String more = "base-uri: parts, engine: " + engine;
        bench.write("parts/in.txt", part);
        bench.write("outside.txt", "private");
        Files.createSymbolicLink(bench.path("parts/link.txt"), bench.path("outside.txt"));
        StepRun step = bench.step("template", inline("text", content.replace("NAME", "in")) + ", " + more);
        Resource input = bench.write("a.csv@inbox", "v\nx\n");
        assertThat(Bench.rows(step.process(input).get(0).resource())).containsExactly("x");
        bench.write("parts/in.txt", part + "!");
        assertThat(Bench.rows(step.process(input).get(0).resource())).containsExactly("x!");

        for (String name : List.of("../outside", "link", bench.path("outside").toString())) {
            assertThatThrownBy(() -> render("v\nx\n", "text", content.replace("NAME", name), more))
                    .hasMessageContaining(name);
        }
    }

    @Test
    void aDollarBeforeADigitIsTextAndTwoAreOne() {
        assertThat(render("v\n1\n", "text", "$5 $$v $$$v $", "engine: native")).isEqualTo("$5 $v $1 $");
    }

    @Test
    void anUnknownNativeVariableIsEmptyWhenNotStrict() {
        bench.lenient();
        assertThat(render("v\n1\n2\n", "text", "<${name}>", "engine: native")).isEqualTo("<><>");
        assertThat(bench.warnings()).singleElement().asString().contains("\"name\"");
    }

    @Test
    void xmlRefusesAControlCharacter() {
        assertThatThrownBy(() -> render("v\na\u0001b\n", "xml", "<a>$v</a>", "engine: native"))
                .hasMessageContainingAll("line 2", "U+0001");
    }
}
