package dev.sluice.operations.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Yaml;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTest {

    @Test
    void yamlIsReadByTheCoreSchema() {
        String yaml =
                "{z: [yes, no, True, ~, '1', 010, 0x1f, 0o17, 1.50, 1e3, .inf, 1_000, 99999999999999999999], a: }";

        Value value = Value.ofYaml(
                Yaml.parse("values", yaml.getBytes(UTF_8), new Problems()).orElseThrow());

        assertThat(value.toJson())
                .isEqualTo("{\"z\":[\"yes\",\"no\",true,null,\"1\",10,31,15,1.5,1000.0,null,\"1_000\","
                        + "99999999999999999999],\"a\":null}");
    }

    @Test
    void aCellComesBackAsItWent() {
        assertThat(Arrays.<Object>asList(null, "a", true, 7L, 0.5, new BigDecimal("1.50")))
                .allSatisfy(cell -> assertThat(Value.ofCell(cell).toCell()).isEqualTo(cell));
    }

    @Test
    void timesAreIsoTextAndListsAreJsonCells() {
        assertThat(Value.ofCell(LocalDateTime.of(2024, 2, 29, 8, 0))).isEqualTo(Value.of("2024-02-29T08:00:00"));
        assertThat(ListValue.ofTexts(List.of("a\"")).toCell()).isEqualTo("[\"a\\\"\"]");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0.0",
        "-2, -2, -2.0",
        "1e-5, 0.00001, 0.00001",
        "1.5e-6, 0.0000015, 1.5e-6",
        "1e15, 1000000000000000, 1000000000000000.0",
        "1e16, 10000000000000000, 1e16"
    })
    void aFloatHasAPlainAndAJsonForm(double number, String text, String json) {
        assertThat(Value.of(number).text()).isEqualTo(text);
        assertThat(Value.of(number).toJson()).isEqualTo(json);
    }

    @Test
    void anInnerScopeHidesAnOuterEvenWithNull() {
        Scope outer = MapValue.of(Map.of("a", Value.of(1), "b", Value.of(2)));

        Scope layered = Scope.of("a", Value.NULL).over(outer);

        assertThat(Stream.of("a", "b", "c").map(layered::get)).containsExactly(Value.NULL, Value.of(2), null);
        assertThat(layered.names()).containsExactlyInAnyOrder("a", "b");
    }
}
