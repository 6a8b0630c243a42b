package dev.sluice.runner.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PassingTimeTest {
    private Instant now = Instant.parse("2030-01-01T00:00:30Z");
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);

    @Test
    void recordsAreSummedByMinuteAndForgottenAfterAnHour() {
        Throughput throughput = new Throughput(clock);
        throughput.add("orders", 2);
        throughput.add("orders", 3);
        pass(Duration.ofMinutes(2));
        throughput.add("orders", 7);
        assertThat(throughput.of("orders")).hasSize(60).endsWith(0, 5, 0, 7);

        pass(Duration.ofMinutes(60));
        assertThat(throughput.of("orders")).containsOnly(0);
        throughput.add("orders", 1);
        assertThat(throughput.of("orders")).endsWith(0, 0, 0, 1);
    }

    @Test
    void aSessionEndsAtLogoutOrWhenItsTimeIsUp() {
        Sessions sessions = new Sessions(clock);
        String left = sessions.open();
        String kept = sessions.open();

        sessions.close(left);
        assertThat(Stream.of(left, kept, "").filter(sessions::isOpen)).containsExactly(kept);
        pass(Sessions.LIFE);
        assertThat(sessions.isOpen(kept)).isFalse();
    }

    @Test
    void theOldestSessionMakesRoomForANewOne() {
        Sessions sessions = new Sessions(clock);
        List<String> opened =
                Stream.generate(sessions::open).limit(Sessions.MOST + 1).toList();

        assertThat(opened.stream().filter(id -> !sessions.isOpen(id))).containsExactly(opened.get(0));
    }

    private void pass(Duration time) {
        now = now.plus(time);
    }
}
