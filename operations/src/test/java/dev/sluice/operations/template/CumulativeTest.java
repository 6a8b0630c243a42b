package dev.sluice.operations.template;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CumulativeTest extends TemplateTestBase {
    private String tree(String csv, String content) {
        return render(csv, "json", content, "engine: native")
                .replaceAll("\n *", "")
                .replace(": ", ":");
    }

    @Test
    void objectsMergeByKeyAndTheLastLeafWins() {
        assertThat(tree(BOOKS, "{\"${shelf}\": {\"last\": \"$code\", \"$code\": ${price}}, \"v\": 1.0}"))
                .isEqualTo(
                        "{\"Food\":{\"last\":\"C3\",\"A1\":9.50,\"C3\":4},\"v\":1.0,\"Travel\":{\"last\":\"B2\",\"B2\":12}}");
    }

    @Test
    void anElementMergesIntoAnEarlierOneWithEqualScalars() {
        assertThat(tree(BOOKS, "[{\"name\": \"$shelf\", \"books\": [{\"code\": \"$code\"}]}]"))
                .isEqualTo(
                        "[{\"name\":\"Food\",\"books\":[{\"code\":\"A1\"},{\"code\":\"C3\"}]},{\"name\":\"Travel\",\"books\":[{\"code\":\"B2\"}]}]");
    }

    @Test
    void anArrayGainsAValueForEachRecordAndAConstantOnce() {
        assertThat(tree(BOOKS, "[\"all\", \"$shelf\"]")).isEqualTo("[\"all\",\"Food\",\"Travel\",\"Food\"]");
    }

    @Test
    void elementsWithNoScalarMemberDoNotOverwriteEachOther() {
        assertThat(tree("n\n1\n2\n1\n", "[{\"book\": {\"n\": $n}}]"))
                .isEqualTo("[{\"book\":{\"n\":1}},{\"book\":{\"n\":2}}]");
    }

    @Test
    void aVariableOutsideQuotesIsAlwaysOneValue() {
        assertThat(tree("k,v\na,0870\nb,\nc,true\nd,\"1,\"\"x\"\"]\"\ne,-1.50\n", "{$k: $v}"))
                .isEqualTo("{\"a\":\"0870\",\"b\":null,\"c\":true,\"d\":\"1,\\\"x\\\"]\",\"e\":-1.50}");
    }

    @Test
    void noRecordsLeaveWhatNeedsNone() {
        assertThat(tree("a\n", "{\"v\": 1, \"all\": [\"$a\"], \"$a\": 2}")).isEqualTo("{\"v\":1,\"all\":[]}");
    }

    @Test
    void aWrittenGranularityMapsUnlessTheProcessingTypeSaysOtherwise() {
        assertThat(render("n\n1\n2\n", "json", "[$n]", "granularity: record")).isEqualTo("[1][2]");
        assertThat(render("n\n1\n2\n", "json", "[$n]", "granularity: resource")).isEqualTo("[[1],[2]]");
        assertThat(render("n\n1\n2\n", "json", "[$n]", "granularity: record, processing-type: cumulative"))
                .isEqualTo("[\n  1,\n  2\n]\n");
    }

    @Test
    void aTargetNamedByRecordsGetsATreeOfItsOwn() {
        run(
                inline("json", "[\"$code\"]")
                        + ", processing-type: cumulative, target-data-uri: '${record_shelf}.json@out'",
                books());
        assertThat(bench.read("Food.json@out")).isEqualToIgnoringWhitespace("[\"A1\", \"C3\"]");
    }

    @Test
    void onlyNativeJsonIsCumulative() {
        assertThat(problems("template", inline("html", "x") + ", processing-type: cumulative"))
                .singleElement()
                .asString()
                .contains("only JSON");
        assertThat(problems("template", inline("json", "1") + ", processing-type: cumulative, engine: tera"))
                .singleElement()
                .asString()
                .contains("native");
    }
}
