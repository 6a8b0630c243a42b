package dev.sluice.connections.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateStringTest {

    private static final Map<String, String> VALUES =
            Map.of("1", "one", "name", "a.csv", "Order ID", "7", "sly", "$1\\");
    private static final Variables VARIABLES = name -> Optional.ofNullable(VALUES.get(name));

    @ParameterizedTest
    @CsvSource({
        "$1_x, one_x",
        "$12, one2",
        "$name.bak, a.csv.bak",
        "${ name }s, a.csvs",
        "${Order ID}, 7",
        "$$1 costs 5$, $1 costs 5$",
        "$$$1, $one",
        "<$sly>, <$1\\>"
    })
    void valuesGoInOnce(String template, String rendered) {
        assertThat(TemplateString.parse(template).render(VARIABLES)).isEqualTo(rendered);
    }

    @ParameterizedTest
    @ValueSource(strings = {"${name", "${}", "${ }", "$nmae"})
    void aBrokenOrUnknownVariableIsInvalid(String template) {
        assertThatThrownBy(() -> TemplateString.parse(template).render(VARIABLES))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining(template);
    }

    @Test
    void aPrefixIsSetOffByASeparatorOrACapital() {
        Variables input = ((Variables) Optional::of).prefixed("input", "in");
        assertThat(Stream.of("input_name", "IN-name", "inputName")
                        .map(input::find)
                        .flatMap(Optional::stream))
                .containsExactly("name", "name", "Name");
        assertThat(List.of("index", "INDEX", "in", "name"))
                .allMatch(name -> input.find(name).isEmpty());
    }
}
