package dev.sluice.runner.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackoffTest {

    @Test
    void waitsDoubleWithJitterUpToAMinute() {
        Backoff backoff = new Backoff(Duration.ofSeconds(1));

        for (int seconds = 1; seconds <= 32; seconds *= 2) {
            assertThat(backoff.next()).isBetween(Duration.ofSeconds(seconds), Duration.ofMillis(seconds * 1200L));
        }
        assertThat(List.of(backoff.next(), backoff.next())).containsOnly(Duration.ofMinutes(1));
    }

    @Test
    void aFirstWaitOfOverAMinuteStaysAsItIs() {
        Backoff backoff = new Backoff(Duration.ofMinutes(5));

        assertThat(List.of(backoff.next(), backoff.next())).containsOnly(Duration.ofMinutes(5));
    }
}
