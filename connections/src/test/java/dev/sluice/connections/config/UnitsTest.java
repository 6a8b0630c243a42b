package dev.sluice.connections.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {

    @ParameterizedTest
    @CsvSource({
        "500ms, PT0.5S",
        "0.05s, PT0.05S",
        "1h30m, PT1H30M",
        "1H 30 m, PT1H30M",
        "2d, PT48H",
        "pt2s, PT2S",
        "0s, PT0S"
    })
    void durationsAreReadAndWrittenAsPeopleWriteThem(String text, Duration duration) {
        assertThat(Durations.parse(text)).isEqualTo(duration);
        assertThat(Durations.parse(Durations.format(duration))).isEqualTo(duration);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "s", "-1s", "1,5s", "2 weeks", "PT-1S", "P1Y", "40000d", "999999999999999d"})
    void anythingElseIsNoDuration(String text) {
        assertThatThrownBy(() -> Durations.parse(text))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining(text);
    }

    @ParameterizedTest
    @CsvSource({
        "12B, 12",
        "64MB, 64000000",
        "1.5 kb, 1500",
        "1GiB, 1073741824",
        "999999999999999TB, 9223372036854775807"
    })
    void sizesCountInThousandsOr1024s(String text, long bytes) {
        assertThat(Sizes.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "64", "-1MB", "1iB", "MB"})
    void anythingElseIsNoSize(String text) {
        assertThatThrownBy(() -> Sizes.parse(text)).isInstanceOf(InvalidException.class);
    }
}
