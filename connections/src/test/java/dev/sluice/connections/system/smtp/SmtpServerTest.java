package dev.sluice.connections.system.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SmtpServerTest {
    @Test
    void aLoginNeedsTlsUnlessTheHostIsLoopback() {
        assertThat(server("smtp://ada:pw@mail.example.org").startTls()).isEqualTo(StartTls.REQUIRED);
        assertThat(server("smtp://ada:pw@127.example.org").startTls()).isEqualTo(StartTls.REQUIRED);
        assertThat(server("smtp://ada:pw@[::1]:2525").startTls()).isEqualTo(StartTls.IF_OFFERED);
        assertThat(server("smtp://mail.example.org").startTls()).isEqualTo(StartTls.IF_OFFERED);
    }

    @Test
    void theUriMayHoldTheLoginWhichIsNeverShown() {
        SmtpServer server = server("smtps://ada%40example.org:p@ss+w%2Frd@mail.example.org");

        assertThat(server.login()).contains(new SmtpServer.Login("ada@example.org", "p@ss+w/rd"));
        assertThat(server.toString()).isEqualTo("The mail server of connection post (mail.example.org:465)");
        assertThatThrownBy(() -> server("smtp://ada:hunter2@host:99999"))
                .isInstanceOf(InvalidException.class)
                .hasMessageNotContaining("hunter2");
    }

    private static SmtpServer server(String uri) {
        return SmtpServer.of(new ConnectionSettings(
                "post",
                Arguments.none().with(ConnectionSettings.URI, uri),
                Path.of(""),
                SmtpServerTest.class.getClassLoader()));
    }
}
