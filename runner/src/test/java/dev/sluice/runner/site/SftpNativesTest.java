package dev.sluice.runner.site;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.SftpPlace;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SftpNativesTest {
    private SftpPlace place;
    private TestSite site;

    @BeforeEach
    void open(@TempDir Path root) {
        place = new SftpPlace(root.resolve("remote"));
        site = new TestSite(root);
    }

    @AfterEach
    void closeAll() {
        site.close();
        place.close();
    }

    @Test
    void nativesReachTheClientAndAPoolOfOneCopiesWithinTheServer() {
        List<String> clients = new CopyOnWriteArrayList<>();
        place.server().setPasswordAuthenticator((user, password, session) -> clients.add(session.getClientVersion()));
        place.put("a.txt", "1");
        declare("pool-size: 1, natives: {client-identification: Acme, heartbeat-interval: 30000}");

        TestSite.Result copied = site.sluice("data", "copy", "a.txt@partner", "b.txt@partner");

        assertThat(copied.exitCode()).as(copied.err()).isZero();
        assertThat(place.text("b.txt")).isEqualTo("1");
        assertThat(clients).containsOnly("SSH-2.0-Acme");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            heartbeat-intervall: 1  | "heartbeat-interval"
            window-size: plenty     | window-size cannot be "plenty"
            """)
    void thoseThatWouldNotWorkAreRefused(String natives, String reason) {
        declare("natives: {" + natives + "}");
        TestSite.Result result = site.sluice("connection", "list");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(reason);
    }

    private void declare(String more) {
        String settings = place.settings().entrySet().stream()
                .map(each -> each.getKey() + ": '" + each.getValue() + "'")
                .collect(joining(", "));
        site.connection("partner", "{" + settings + ", " + more + "}");
    }
}
