package dev.sluice.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.topic.Message;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestMail;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.VirtualRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
            assertThat(site.sluice("check").err()).matches("Checked \\d+ pipelines and \\d+ test files: no errors.\n");

            serveUntil(site, "orders-1.csv");
            assertThat(site.sluice("data", "print", "orders@db", "--format", "csv")
                            .out())
                    .isEqualTo(site.read("pipelines/samples/orders-1.csv"));

            site.write("var/inbox/more.csv", "order_id,customer\n2001,Mill\n");
            serveUntil(site, "more.csv");
            assertThat(site.files("var/archive/orders")).containsExactly("more.csv", "orders-1.csv");
            assertThat(site.files("var/parking"))
                    .map(path -> Path.of(path).getFileName().toString())
                    .containsExactly(".orders-2-broken.csv.error.json", "orders-2-broken.csv");
            assertThat(site.files("pipelines")).isEqualTo(shipped);
        }
    }

    @Test
    void theReportShowsTheLoadedOrdersAndIsSkippedUntilThereAreAny(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "");
            assertThat(site.sluice("run", "pipelines/report.yml").exitCode()).isZero();
            assertThat(site.files("var/reports")).isEmpty();

            site.sluice("data", "insert", "pipelines/samples/orders-1.csv", "orders@db");
            assertThat(site.sluice("run", "pipelines/report.yml").exitCode()).isZero();

            assertThat(site.read("var/reports/orders.html"))
                    .contains(
                            "5 orders, for 394.29 in all.", "<td>Nuts &amp; Bolts, Ltd</td>", "by the pipeline report");
        }
    }

    @Test
    void onlyALargeWindowOfPaymentsIsAnnounced(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "");
            List<String> heard = new ArrayList<>();
            IoService ear = new IoService() {
                @Override
                public void notify(Message message) {
                    heard.add(message.text());
                }
            };
            VirtualRuns runs = new VirtualRuns(site.site().environment().withIo(List.of(ear)));
            Pipeline payments = site.site()
                    .manifests()
                    .read(site.path("pipelines/payments.yml"))
                    .orElseThrow();

            for (String content : List.of("amount\n5\n", site.read("pipelines/samples/payments/january.csv"))) {
                site.write("var/inbox/payments/a.csv", content);
                runs.run(payments);
            }

            assertThat(heard).containsExactly("3 payments came in, for 1510.70 in all.");
            assertThat(site.files("var/archive/payments")).hasSize(2);
        }
    }

    @Test
    void theCatalogueGroupsProductsInOneTree(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "");

            site.sluice("run", "pipelines/catalogue.yml");

            assertThat(site.read("var/catalogue.json")).isEqualToIgnoringWhitespace("""
                    {"departments": [
                      {"name": "Timber", "products": [
                        {"code": "0140", "name": "Oak shelf", "price": 89.10},
                        {"code": "0155", "name": "Pine board", "price": 12}]},
                      {"name": "Hardware", "products": [
                        {"code": "0870", "name": "Brass hinge, 3\\"", "price": 2.30}]}]}""");
        }
    }

    @Test
    void eachCustomerGetsAStatement(@TempDir Path folder) throws Exception {
        try (TestSite site = new TestSite(folder);
                TestMail mail = new TestMail()) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "").variable("SLUICE_SMTP", "smtp://127.0.0.1:" + mail.port());

            site.sluice("run", "pipelines/statements.yml");

            assertThat(mail.received()).isEqualTo(2);
            assertThat(mail.mailsTo("port@example.org").get(0).getSubject())
                    .isEqualTo("Statement for Crêperie du Port");
            assertThat(mail.mailsTo("bolts@example.org").get(0).getContent())
                    .isEqualTo("<p>Dear Nuts &amp; Bolts,</p><p>Your balance is <b>120.50</b>.</p>");
        }
    }

    @Test
    void theExamplesPassTheirOwnTestsAndLeaveNothingBehind(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            copyFromCheckout(site, "config", "pipelines");
            site.variable("SLUICE_CONFIG", "");
            List<String> shipped = site.files("");

            TestSite.Result result = site.sluice("test");

            assertThat(result.out()).containsPattern("\n[1-9]\\d* passed, 0 failed\n$");
            assertThat(result.exitCode()).isZero();
            assertThat(site.files("")).isEqualTo(shipped);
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
