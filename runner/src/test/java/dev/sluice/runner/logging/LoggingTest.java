package dev.sluice.runner.logging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.DataException;
import dev.sluice.runner.event.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

class LoggingTest {
    private final StringWriter err = new StringWriter();
    private final LogListener listener = new LogListener("orders");

    @Test
    void anEventIsOneLineWithItsPipelineStepAndResource() {
        start(LogFormat.TEXT, Logging.Detail.NORMAL);

        listener.failed("load", "a\nb.csv@inbox", "The value \"\u001b[2J{}\r\n\" is no number.");

        assertThat(lines())
                .singleElement()
                .asString()
                .matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z WARN  .*")
                .endsWith("[pipeline=orders step=load resource=\"a\\nb.csv@inbox\"]"
                        + " Failed: The value \"\\u001b[2J{}\\r\\n\" is no number.");
    }

    @Test
    void jsonGivesBackTheVeryText() throws IOException {
        start(LogFormat.JSON, Logging.Detail.NORMAL);

        listener.parked("load", "\"Zoë\"\\\n\u0000.csv@inbox", "lot@out");

        JsonNode event = new ObjectMapper().readTree(lines().get(0));
        assertThat(event.fieldNames())
                .toIterable()
                .containsExactly("time", "level", "pipeline", "step", "resource", "message");
        assertThat(event.get("resource").asText()).isEqualTo("\"Zoë\"\\\n\u0000.csv@inbox");
    }

    @ParameterizedTest
    @EnumSource(LogFormat.class)
    void noSecretShowsInAMessageAFieldOrAStackTrace(LogFormat format) {
        start(format, Logging.Detail.VERBOSE);

        listener.warned("Ze\"bra", "jdbc:x://me:Okapi@host");
        LoggerFactory.getLogger("org.example.Driver")
                .warn("No login with Ze\"bra.", new IllegalStateException(new IOException("Ze\"bra is wrong")));

        assertThat(err.toString()).contains("Caused by", "***").doesNotContain("bra", "Okapi");
    }

    @Test
    void librariesAndStackTracesNeedVerbose() {
        start(LogFormat.TEXT, Logging.Detail.NORMAL);

        LoggerFactory.getLogger("org.example.Pool").error("Noise");
        listener.ended(new Outcome(
                Outcome.Status.FAILED, Optional.of(new DataException("No rows.")), Instant.EPOCH, Duration.ZERO));

        assertThat(err.toString()).doesNotContain("Noise", "\tat ").contains("Failed after 0ms. No rows.");
    }

    @Test
    void anIdlePollLogsNothingAndAStandingWarningOnlyOnce() {
        start(LogFormat.TEXT, Logging.Detail.VERBOSE);

        for (int poll = 0; poll < 5; poll++) {
            listener.executed("select", 0, Duration.ZERO);
            listener.backlog(0);
            listener.waitedToPoll(Duration.ofSeconds(1));
            listener.warned("select", "The inbox is odd.");
        }

        assertThat(lines()).singleElement().asString().endsWith("The inbox is odd.");
    }

    @Test
    void anOutageOfAnHourIsLoggedEveryTenMinutes() {
        start(LogFormat.TEXT, Logging.Detail.NORMAL);

        for (int minute = 0; minute < 60; minute++) {
            listener.retrying("load", "Refused, try " + minute, Duration.ofMinutes(1));
        }
        listener.resumed("load");

        assertThat(lines()).hasSize(7).last().asString().endsWith("The outage is over.");
    }

    private void start(LogFormat format, Logging.Detail detail) {
        Logging.start(new PrintWriter(err), format, detail, new Secrets(List.of("Ze\"bra")));
    }

    private List<String> lines() {
        return err.toString().lines().filter(line -> line.contains("orders")).toList();
    }
}
