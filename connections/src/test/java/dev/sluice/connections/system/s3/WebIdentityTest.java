package dev.sluice.connections.system.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.testing.TestPlace;
import dev.sluice.connections.testing.TestWebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default chain, against a token service and a store that are both the same server on loopback. */
class WebIdentityTest {
    private final TestWebServer server = new TestWebServer();
    private final Properties before = (Properties) System.getProperties().clone();
    private Map<String, String> properties = Map.of();

    @BeforeEach
    void giveAToken(@TempDir Path folder) throws IOException {
        Assumptions.assumeTrue(
                System.getenv().keySet().stream().noneMatch(name -> name.matches("AWS_(ACCESS|CONTAINER|PROFILE).*")),
                "The environment gives other keys.");
        System.setProperty("aws.disableEc2Metadata", "true");
        properties = Map.of(
                "aws.webIdentityTokenFile",
                        Files.writeString(folder.resolve("token"), "hush-token").toString(),
                "aws.roleArn", "arn:aws:iam::123456789012:role/loader",
                "aws.region", "eu-west-1",
                "aws.endpointUrl", server.url(),
                "aws.configFile", folder.resolve("none").toString(),
                "aws.sharedCredentialsFile", folder.resolve("none").toString());
        properties.forEach(System::setProperty);
    }

    @AfterEach
    void restore() {
        properties.keySet().forEach(name -> System.getProperties().compute(name, (key, set) -> before.get(key)));
        server.close();
    }

    @Test
    void aTokenIsTradedForKeysOnce() {
        server.on("/", TestWebServer.reply(200, """
                <AssumeRoleWithWebIdentityResponse><AssumeRoleWithWebIdentityResult><Credentials>
                <AccessKeyId>lent-id</AccessKeyId><SecretAccessKey>lent-secret</SecretAccessKey>
                <SessionToken>lent-token</SessionToken><Expiration>%s</Expiration>
                </Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>
                """.formatted(Instant.now().plus(Duration.ofHours(1)))));
        server.on("/bucket", TestWebServer.reply(200, "<ListBucketResult/>"));
        try (FileConnection files = connect()) {
            files.ping();
            files.ping();
        }
        assertThat(server.seen()).extracting(TestWebServer.Seen::method).containsExactly("POST", "GET", "GET");
        assertThat(server.seen().get(0).body()).contains("WebIdentityToken=hush-token");
        assertThat(server.seen().get(1).header("Authorization")).contains("Credential=lent-id/");
    }

    @Test
    void aRoleThatIsRefusedIsAnOutageWithTheReason() {
        server.on("/", TestWebServer.reply(403, """
                <ErrorResponse><Error><Code>AccessDenied</Code><Message>Not this role</Message></Error></ErrorResponse>
                """));
        try (FileConnection files = connect()) {
            assertThatThrownBy(files::ping)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("Not this role")
                    .hasMessageNotContaining("hush");
        }
    }

    private FileConnection connect() {
        return TestPlace.connect(Map.of("uri", "s3://bucket", "endpoint", server.url(), "region", "eu-west-1"));
    }
}
