package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConnectionCommandTest extends EngineFixture {
    @BeforeEach
    void declareOneThatIsDown() throws IOException {
        int port;
        try (ServerSocket freed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = freed.getLocalPort();
        }
        site.connection(
                "dw", "{uri: 'jdbc:postgresql://127.0.0.1:" + port + "/dw?password=hunter2', comment: The warehouse}");
    }

    @Test
    void theListShowsNoSecret() {
        Result result = site.sluice("connection", "list");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out())
                .contains("inbox", "data-home", "The warehouse", "password=***")
                .doesNotContain("hunter2");
    }

    @Test
    void aPingTriesThemAllAndFailsWithTheCause() {
        Result result = site.sluice("connection", "ping", "d?", "--verbose");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).containsPattern("db +up +SQLite").containsPattern("dw +down");
        assertThat(result.err()).contains("connection dw", "refused");
        assertThat(result.out() + result.err()).doesNotContain("hunter2");
    }

    @Test
    void aFolderIsDownOnlyWhenItCannotBeOne() {
        site.connection("later", "{uri: later}").connection("file", "{uri: sluice.yml}");

        assertThat(site.sluice("connection", "ping", "later").exitCode()).isZero();
        assertThat(site.sluice("connection", "ping", "file").exitCode()).isEqualTo(1);
    }

    @Test
    void aNameThatMatchesNoneIsAMistake() {
        Result result = site.sluice("connection", "ping", "inbx");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("Did you mean \"inbox\"");
    }
}
