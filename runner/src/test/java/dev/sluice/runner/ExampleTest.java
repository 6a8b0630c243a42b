package dev.sluice.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The configuration and pipelines that a checkout comes with, in a copy. */
class ExampleTest {

    @Test
    void theServiceLoadsOneSampleAndParksTheOtherOnlyOnce(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "").variable("SLUICE_LISTEN", "127.0.0.1:0");
            List<String> shipped = site.files("pipelines");
            assertThat(site.sluice("check").err()).isEqualTo("Checked 2 pipelines: no errors.\n");

            serveUntil(site, "orders-1.csv");
            assertThat(site.sluice("data", "print", "orders@db", "--format", "csv")
                            .out())
                    .isEqualTo(site.read("pipelines/samples/orders-1.csv"));

            site.write("var/inbox/more.csv", "order_id,customer\n2001,Ada\n");
            serveUntil(site, "more.csv");
            assertThat(site.files("var/archive/orders")).containsExactly("more.csv", "orders-1.csv");
            assertThat(site.files("var/parking"))
                    .map(path -> Path.of(path).getFileName().toString())
                    .containsExactly(".orders-2-broken.csv.error.json", "orders-2-broken.csv");
            assertThat(site.files("pipelines")).isEqualTo(shipped);
        }
    }

    private static void serveUntil(TestSite site, String archived) {
        SluiceProcess service = site.start("serve");
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            assertThat(site.files("var/archive/orders")).as(service::err).contains(archived);
            assertThat(site.files("var/inbox")).as(service::err).isEmpty();
        });
        assertThat(service.terminate()).isZero();
    }

    private static void copyFromCheckout(TestSite site, String... folders) throws IOException {
        Path checkout = Path.of("..");
        for (String folder : folders) {
            try (Stream<Path> entries = Files.walk(checkout.resolve(folder))) {
                for (Path file : entries.filter(Files::isRegularFile).toList()) {
                    site.write(checkout.relativize(file).toString(), Files.readAllBytes(file));
                }
            }
        }
    }
}
