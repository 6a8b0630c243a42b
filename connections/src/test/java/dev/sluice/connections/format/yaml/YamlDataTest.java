package dev.sluice.connections.format.yaml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.SampleFile;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlDataTest {

    @Test
    void isReadAsJsonIs() {
        SampleFile file = yaml(
                "- {n: 1.50, zip: 0870, word: no, quoted: '1', day: 2026-01-31, tags: [a, 2]}\n- n: ~\n  ok: True\n");
        assertThat(file.table())
                .isEqualTo("n|zip|word|quoted|day|tags|ok / 1.50|0870|no|1|2026-01-31|[\"a\",2]|~ / ~|~|~|~|~|~|true");
        assertThat(file.kinds()).isEqualTo("DECIMAL TEXT TEXT TEXT DATE JSON BOOLEAN");
        assertThat(yaml("top:\n  - a: 1\n").with("records-path: top").table()).isEqualTo("a / 1");
        assertThat(yaml("---\na: 1\n---\na: 2\n---\n").table()).isEqualTo("a / 1 / 2");
    }

    @Test
    void aliasesAreExpandedAndMapsAreMerged() {
        SampleFile file = yaml("- &one {a: &n 1, b: {c: [2]}}\n- *one\n- {<<: *one, a: 3}\n- {a: *n}\n");
        assertThat(file.table()).isEqualTo("a|b / 1|{\"c\":[2]} / 1|{\"c\":[2]} / 3|{\"c\":[2]} / 1|~");
    }

    @Test
    void aliasesCannotExpandWithoutEnd() {
        String laughs = IntStream.range(1, 30)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(joining());
        assertThat(yaml("a0: &a0 ha\n" + laughs).refusal()).contains("aliases", "limits.record-size");
        assertThat(yaml("- &a [*a]").refusal()).contains("*a");
    }

    @Test
    void damageIsNamedWithItsLine() {
        assertThat(yaml("- a: 1\n- a: [\n- b").refusal()).contains("a.yml, line 3", "not valid YAML");
        assertThat(yaml("[".repeat(5000)).refusal()).contains("limits.depth");
        assertThat(yaml("- a: " + "x".repeat(1_000_000))
                        .within(new Limits(2_000_000, 1))
                        .refusal())
                .contains("limits.record-size");
    }

    @Test
    void isWrittenAsAListOfMaps() {
        Schema schema = Schema.of(new Column("name", ColumnType.TEXT), new Column("code", ColumnType.TEXT));
        assertThat(SampleFile.written("a.yml", schema, List.of(new Object[] {"Zoë", "no"}, new Object[] {null, "12"}))
                        .text())
                .isEqualTo("- name: Zoë\n  code: \"no\"\n- name: null\n  code: \"12\"\n");
    }

    @Test
    void addedRecordsLeaveTheFileAsItWasSpelt() {
        SampleFile more = SampleFile.of("a,b\n2.5,y\n");
        assertThat(yaml("# Mine\r\n  - {a: 1, b: x} # first\r\n")
                        .followedBy(more)
                        .text())
                .isEqualTo("# Mine\r\n  - {a: 1, b: x} # first\r\n  - a: 2.5\r\n    b: \"y\"\r\n");
        assertThat(yaml("--- &all\n - a: 1\n   b: x").followedBy(more).table()).isEqualTo("a|b / 1|x / 2.5|y");
        assertThat(yaml("- a: 1\n  b: |\n    x\n").followedBy(more).table()).isEqualTo("a|b / 1|x\n / 2.5|y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[{a: 1}]", "a: 1\n", "- a: 1\n...\n", "- a: 1\n---\n", "- a: |\n    x"})
    void recordsAreNotAddedWhereTheyWouldChangeWhatIsThere(String text) {
        assertThatThrownBy(() -> yaml(text).followedBy(SampleFile.of("a\n2\n")))
                .hasMessageStartingWith("Rows cannot be added to a.yml");
    }

    private static SampleFile yaml(String text) {
        return SampleFile.of(text).named("a.yml");
    }
}
