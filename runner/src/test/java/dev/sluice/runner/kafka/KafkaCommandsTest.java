package dev.sluice.runner.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.testing.TestKafka;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Snapshot;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.runner.site.Site;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Topics as resources, through the commands. */
class KafkaCommandsTest {

    private final TestKafka kafka = TestKafka.shared();
    private final String topic = kafka.newName();
    private TestSite site;

    @BeforeEach
    void openSite(@TempDir Path root) {
        site = new TestSite(root).connection("kafka", "{uri: '" + kafka.uri() + "'}");
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void topicsAreListedAndPrintedAndNoGroupIsJoined() {
        kafka.createTopic(topic + "10", 2);
        kafka.send(topic + "10", 1, List.of("{\"id\": 2, \"tags\": [1]}"));
        kafka.send(topic + "10", 0, List.of("{\"id\": 1}"));
        kafka.send(kafka.createTopic(topic + "2", 1), 0, List.of("plain words"));
        int groups = kafka.groupCount();

        assertThat(site.sluice("data", "list", topic + "*@kafka").out()).containsSubsequence(topic + "2", topic + "10");
        assertThat(print(topic + "10")).isEqualTo("id,tags\n1,\n2,[1]\n");
        assertThat(print(topic + "2")).isEqualTo("key,value\nk,plain words\n");
        assertThat(site.sluice("data", "print", "--attribute", "media-type=text", topic + "10@kafka")
                        .out())
                .containsSubsequence("value", "{\"id\": 1}");
        assertThat(site.sluice("data", "print", topic + "3@kafka").err()).contains("Nothing matches");
        assertThat(site.sluice("connection", "ping", "kafka").out()).contains("1 broker");
        assertThat(kafka.groupCount()).isEqualTo(groups);
    }

    @Test
    void eachRecordBecomesAMessageOfJsonUnderItsKey() {
        site.write("inbox/a.csv", "name,Order ID,price\nAda,7,1.50\n\"B\no\",,2.00\n");

        assertThat(send("key-column: order_id").exitCode()).isZero();

        try (Site opened = site.open();
                Snapshot.Pass pass = ((TopicConnection)
                                opened.environment().catalog().connection("kafka"))
                        .snapshot(topic, new Cancellation())
                        .open(new Cancellation())) {
            assertThat(Stream.generate(pass::next).takeWhile(Objects::nonNull).map(KafkaCommandsTest::spelt))
                    .containsExactly(
                            "7 {\"name\":\"Ada\",\"Order ID\":7,\"price\":1.50}",
                            "- {\"name\":\"B\\no\",\"Order ID\":null,\"price\":2.00}");
        }
    }

    @Test
    void nothingIsSentOfAnInputThatIsAtFault() {
        kafka.createTopic(topic, 1);
        site.write("inbox/a.csv", "id\n1\n");
        site.write("inbox/b.csv", "id\n2\n\"never closed\n");
        site.write("inbox/c.csv", "other\n3\n");
        site.write("inbox/d.csv", "id\n" + "x".repeat(2_000_000) + "\n");
        site.write("inbox/e.csv", "id\n5\n");

        TestSite.Result result = send("key-column: id, processing-type: stream");

        assertThat(print(topic)).isEqualTo("id\n1\n5\n");
        assertThat(result.err()).contains("c.csv lacks the key-column", "max.request.size");
        assertThat(site.sluice("parked", "list").out()).contains("b.csv", "c.csv", "d.csv");
    }

    @Test
    void aLoginBySaslOverTlsWorksAndNoSecretIsShown() {
        String trust = "ssl.truststore.type: PKCS12, ssl.truststore.location: '%s', ssl.truststore.password: %s"
                .formatted(kafka.trustStore(), TestKafka.STORE_PASSWORD);
        String login = "{uri: '%s', user: %s, password: '%s', natives: {%s}}";
        site.write("inbox/a.csv", "id\n1\n");
        site.connection("kafka", login.formatted(kafka.secureUri(), TestKafka.USER, TestKafka.PASSWORD, trust));
        send("");
        assertThat(print(topic)).isEqualTo("id\n1\n");

        site.connection("kafka", login.formatted(kafka.secureUri(), TestKafka.USER, TestKafka.PASSWORD, ""));
        assertThat(failedPing()).contains("SSL handshake failed");

        String jaas = "{uri: '%s', natives: {%s, security.protocol: SASL_SSL, sasl.mechanism: PLAIN, sasl.jaas.config:"
                + " 'org.apache.kafka.common.security.plain.PlainLoginModule required username=\"loader\" password=%s;'}}";
        site.connection("kafka", jaas.formatted(kafka.secureUri(), trust, "\"hunter2\""));
        assertThat(failedPing()).contains("Invalid username or password").doesNotContain("hunter2");
        assertThat(site.configuration().secrets().hide("hunter2 " + TestKafka.STORE_PASSWORD))
                .isEqualTo("*** ***");

        site.connection("kafka", jaas.formatted(kafka.secureUri(), trust, "\"un\"hunter2\" x\""));
        assertThat(failedPing()).contains("sasl.jaas.config").doesNotContain("hunter2");
    }

    @Test
    void aLoginByScramTrustsACertificateBesideTheConfiguration() throws Exception {
        site.write("ca.pem", kafka.certificate());
        String login = "{uri: '%s', user: %s, password: '%s', natives: {sasl.mechanism: SCRAM-SHA-512,"
                + " ssl.truststore.type: PEM, ssl.truststore.location: ca.pem}}";

        site.connection("kafka", login.formatted(kafka.secureUri(), TestKafka.USER, TestKafka.PASSWORD));
        TestSite.Result ping = site.sluice("connection", "ping", "kafka");
        assertThat(ping.out()).as(ping.err()).contains("1 broker");

        site.connection("kafka", login.formatted(kafka.secureUri(), TestKafka.USER, "hunter2"));
        assertThat(failedPing()).contains("Check the login").doesNotContain("hunter2");
    }

    @Test
    void aMessageThatIsRefusedAmongGoodOnesIsNoOutage() {
        site.connection("kafka", "{uri: '" + kafka.uri() + "', natives: {linger.ms: 1000}}");
        site.write("inbox/a.csv", "id,name\n1,Ada\n,Keyless\n");

        TestSite.Result result = send(kafka.newCompactedTopic(), "key-column: id");

        assertThat(result.err()).contains("without key");
        assertThat(site.sluice("parked", "list").out()).contains("a.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data-selector: t@kafka, group-id: g                          | t@db                    | Only a stream
            data-selector: t@kafka, on-success: drop                     | t@db                    | Leave on-success out
            data-selector: t@kafka, media-type: csv                      | t@db                    | as json or as text
            data-selector: [t@kafka, a@inbox], processing-type: stream   | t@db                    | one connection
            data-selector: a.csv@inbox                                   | t@db, key-column: id    | Only a message
            data-selector: a.csv@inbox | t@kafka, target-operation: truncate | Leave target-operation out
            data-selector: a.csv@inbox | t@kafka, delivery: exactly-once     | at least once
            """)
    void argumentsThatDoNotGoWithTopicsAreRefused(String select, String target, String problem) {
        site.write("job.yml", TestSite.manifest("""
                steps:
                  - {operation: select, arguments: {%s}}
                  - {operation: transfer, arguments: {target-data-uri: %s}}
                """.formatted(select, target)));

        TestSite.Result result = site.sluice("check", "job.yml");

        assertThat(result.exitCode()).isNotZero();
        assertThat(result.out() + result.err()).contains(problem);
    }

    @Test
    void aTopicCannotBeAParking() {
        site.write(
                "job.yml", TestSite.manifest("arguments: {parking-data-uri: dead@kafka}\nsteps: [{operation: print}]"));

        TestSite.Result result = site.sluice("check", "job.yml");

        assertThat(result.out() + result.err()).contains("A topic cannot be a parking");
    }

    @Test
    void aNativeThatWouldBreakAGuaranteeIsRefused() {
        site.connection("kafka", "{uri: '" + kafka.uri() + "', natives: {acks: 0}}");

        assertThat(failedPing()).contains("acks cannot be among the natives");
    }

    @Test
    void aRunThatUsesNoTopicLoadsNoClassOfKafka() {
        site.write("inbox/a.csv", "id\n1\n");
        SluiceProcess process = site.variable("JAVA_TOOL_OPTIONS", "-verbose:class")
                .start("data", "copy", "a.csv@inbox", "b.jsonl@out");

        assertThat(process.exitCode()).isZero();
        assertThat(process.out()).contains("KafkaConnection").doesNotContain("org.apache.kafka");
    }

    private TestSite.Result send(String arguments) {
        return send(topic, arguments);
    }

    private TestSite.Result send(String target, String arguments) {
        site.write("job.yml", TestSite.manifest("""
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: "*.csv@inbox"}}
                  - {operation: transfer, arguments: {target-data-uri: %s@kafka, %s}}
                """.formatted(target, arguments)));
        return site.sluice("run", "job.yml");
    }

    private String print(String name) {
        TestSite.Result result = site.sluice("data", "print", "--format", "csv", name + "@kafka");
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.out();
    }

    private String failedPing() {
        TestSite.Result result = site.sluice("connection", "ping", "kafka", "--verbose");
        assertThat(result.exitCode()).isNotZero();
        return result.out() + result.err();
    }

    private static String spelt(Message message) {
        byte[] key = message.key();
        return (key == null ? "-" : new String(key, UTF_8)) + " " + new String(requireNonNull(message.value()), UTF_8);
    }
}
