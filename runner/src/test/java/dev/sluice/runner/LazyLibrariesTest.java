package dev.sluice.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.system.sftp.SftpKind;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyLibrariesTest {
    @Test
    void aPipelineThatUsesNoRemoteSystemLoadsNoneOfTheirClients(@TempDir Path root) throws IOException {
        try (TestSite site = new TestSite(root)) {
            site.connection("partner", "{uri: 'sftp://127.0.0.1:1/in', user: ada, password: open-sesame}")
                    .connection(
                            "lake",
                            "{uri: 's3://lake', endpoint: 'http://127.0.0.1:1', region: eu-west-1, access-key: key-id, secret-key: open-sesame}")
                    .variable("JAVA_TOOL_OPTIONS", "-Xlog:class+load:file=classes.log");
            site.write("inbox/a.csv", "id\n1\n");
            site.deploy("load", """
                    steps:
                      - {operation: select, arguments: {data-selector: "*.csv@inbox", on-success: drop}}
                      - {operation: insert, arguments: {target-data-uri: people@db}}
                    """);

            assertThat(site.start("run", "pipelines/load.yml").exitCode()).isZero();

            List<String> loaded = Files.readAllLines(site.path("classes.log"));
            assertThat(site.sql("select id from people")).containsExactly("1");
            assertThat(loaded).anyMatch(line -> line.contains(" " + SftpKind.class.getName() + " "));
            assertThat(loaded.stream()
                            .filter(Pattern.compile(
                                            " (org\\.apache\\.sshd|org\\.bouncycastle|software\\.amazon|org\\.apache\\.kafka)\\.")
                                    .asPredicate()))
                    .isEmpty();
        }
    }
}
