package dev.sluice.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptTest {
    private static final String STEPS = """
            steps:
              - {name: first, operation: prompt, arguments: {message: "Name?", default: nobody}}
              - {name: second, operation: prompt, arguments: {message: "City?", default: nowhere}}
              - {name: third, operation: prompt, arguments: {message: "Year?", default: never}}
              - {operation: notify, arguments: {message: "{{ first.answer }}, {{ second.answer }}, {{ third.answer }}"}}
            """;

    private TestSite site;

    @BeforeEach
    void deploy(@TempDir Path folder) {
        site = new TestSite(folder);
        site.deploy("job", STEPS);
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void eachQuestionTakesALineAndAnEmptyOrMissingOneIsNoAnswer() throws IOException {
        SluiceProcess run = site.variable("LC_ALL", "C").startWithInput("run", "--quiet", "pipelines/job.yml");
        try (OutputStream input = run.process().getOutputStream()) {
            input.write("Zoë\033\r\n\n".getBytes(UTF_8));
        }

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).isEqualTo("Zoë\\u001b, nowhere, never\n");
        assertThat(run.err()).isEqualTo("Name? \nCity? \nYear? \n");
    }

    @Test
    void aSignalEndsARunThatWaitsForAnAnswer() {
        SluiceProcess run = site.setting("shutdown-timeout", "1h").startWithInput("run", "pipelines/job.yml");
        await().atMost(Duration.ofMinutes(1)).until(() -> run.err().contains("Name?"));

        // Unlike Process.destroy, this leaves its standard input open.
        run.process().toHandle().destroy();

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("stopped before its end").doesNotContain("City?");
    }

    @Test
    void theServiceLogsANotificationAndLeavesItsInputAlone() {
        SluiceProcess service = site.startWithInput("serve");

        await().atMost(Duration.ofMinutes(1))
                .until(() -> service.err().contains("Notification: nobody, nowhere, never"));
        assertThat(service.out()).isEmpty();
    }
}
