package dev.sluice.connections.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {

    private final Problems problems = new Problems();

    @Test
    void aNoBreakSpaceIsNamedAsTheCause() {
        assertThat(refusal("kind:\u00A0pipeline\nspec: {}\n".getBytes(UTF_8))).contains("no-break space");
    }

    @Test
    void scalarsKeepTheirTextAndPosition() {
        Node.Mapping map = mapping("zip: 0870\nflag: \"no\"\nnone: ~\n".getBytes(UTF_8));
        assertThat(map.find("zip")).contains(new Node.Scalar("0870", true, new Position("p.yml", 1, 6)));
        assertThat(map.find("FLAG")).contains(new Node.Scalar("no", false, new Position("p.yml", 2, 7)));
        assertThat(map.find("none")).containsInstanceOf(Node.Empty.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkGivesTheEncoding(String encoding) {
        assertThat(mapping("\uFEFFgröße: 1".getBytes(Charset.forName(encoding))).find("größe"))
                .isPresent();
    }

    @Test
    void aMergeKeyBringsInTheKeysThatAreNotGiven() {
        Node.Mapping map = mapping("base: &base {a: 1, b: 1}\nmine: {<<: *base, b: 2}".getBytes(UTF_8));
        assertThat(((Node.Mapping) map.find("mine").orElseThrow()).entries())
                .map(entry -> entry.key().text() + ((Node.Scalar) entry.value()).text())
                .containsExactlyInAnyOrder("a1", "b2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a: 1\\n b: 2       | p.yml:2:3: This is not valid YAML
                    a: 1\\n---\\nb: 2  | p.yml:2:1: A second YAML document
                    a: {{ name }}      | p.yml:1:5: A key must be text
                    a: *.csv@inbox     | in quotes
                    a: @db             | in quotes
                    a: &loop [*loop]   | nested deeper
                    """)
    void aMistakeIsOneProblemWithItsPlace(String text, String problem) {
        assertThat(refusal(text.replace("\\n", "\n").getBytes(UTF_8))).contains(problem);
    }

    @Test
    void otherEncodingsAreRefused() {
        assertThat(refusal("a: größe".getBytes(StandardCharsets.ISO_8859_1))).contains("UTF-8");
    }

    @Test
    void sizeIsLimited() {
        assertThat(refusal(new byte[Yaml.MAX_BYTES + 1])).contains("4 MB");
    }

    @Test
    void depthIsLimited() {
        assertThat(refusal("[".repeat(100_000).getBytes(UTF_8))).contains("limit of 64");
    }

    @Test
    void aliasExpansionIsLimited() {
        String bomb = IntStream.range(1, 12)
                .mapToObj(level -> "a%d: &a%d [%s]".formatted(level, level, ("*a" + (level - 1) + ", ").repeat(9)))
                .collect(joining("\n", "a0: &a0 x\n", ""));
        assertThat(refusal(bomb.getBytes(UTF_8))).contains("Aliases expand");
    }

    private Node.Mapping mapping(byte[] bytes) {
        return (Node.Mapping) Yaml.parse("p.yml", bytes, problems).orElseThrow();
    }

    private String refusal(byte[] bytes) {
        assertThat(Yaml.parse("p.yml", bytes, problems)).isEmpty();
        assertThat(problems.all()).hasSize(1);
        return problems.all().get(0).toString();
    }
}
