package dev.sluice.connections.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker in KRaft mode on loopback, which the JVM shares. It has a plain port, and one for SASL over TLS. */
public final class TestKafka {

    public static final String USER = "loader";
    public static final String PASSWORD = "s3cr3t \"pass\" w0rd";
    public static final String STORE_PASSWORD = "st0re-pass";

    private final Path folder;
    private final Properties properties = new Properties();
    private final String address;
    private final String secureAddress;
    private final AtomicInteger names = new AtomicInteger();
    private final Admin admin;
    private @Nullable KafkaRaftServer server;

    private TestKafka() throws Exception {
        folder = Files.createTempDirectory("sluice-test-kafka");
        List<String> addresses = freeAddresses(3);
        address = addresses.get(0);
        secureAddress = addresses.get(1);
        makeCertificate();
        configure(addresses.get(2));
        String logs = properties.getProperty("log.dirs");
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setScramArguments(List.of("SCRAM-SHA-512=[name=" + USER + ",password=" + PASSWORD + "]"))
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .run();
        start();
        admin = Admin.create(Map.of("bootstrap.servers", address));
        Runtime.getRuntime().addShutdownHook(new Thread(this::destroy, "test-kafka-closer"));
    }

    public static TestKafka shared() {
        return Shared.BROKER;
    }

    public String uri() {
        return "kafka://" + address;
    }

    /** It takes {@link #USER} by the mechanisms PLAIN and SCRAM-SHA-512. */
    public String secureUri() {
        return "kafka://" + secureAddress;
    }

    /** A PKCS12 file with its certificate, under {@link #STORE_PASSWORD}. */
    public Path trustStore() {
        return folder.resolve("broker.p12");
    }

    /** Its certificate, as a file of PEM holds it. */
    public String certificate() throws IOException, GeneralSecurityException {
        byte[] encoded = KeyStore.getInstance(trustStore().toFile(), STORE_PASSWORD.toCharArray())
                .getCertificate("mykey")
                .getEncoded();
        return "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(encoded)
                + "\n-----END CERTIFICATE-----\n";
    }

    /** A name that no other test has used. */
    public String newName() {
        return "t" + names.incrementAndGet() + "x";
    }

    public String newTopic(int partitions) {
        return createTopic(newName(), partitions);
    }

    public String createTopic(String name, int partitions) {
        return create(new NewTopic(name, partitions, (short) 1));
    }

    /** It has one partition. All but the latest send is compacted soon. */
    public String newCompactedTopic() {
        return create(new NewTopic(newName(), 1, (short) 1)
                .configs(Map.of("cleanup.policy", "compact", "segment.ms", "1", "min.cleanable.dirty.ratio", "0")));
    }

    private String create(NewTopic topic) {
        String name = topic.name();
        get(admin.createTopics(List.of(topic)).all());
        awaitBroker(() -> get(admin.listTopics().names()).contains(name));
        return name;
    }

    /** The controller answers for a change of topics, and the broker learns of it afterwards. */
    private static void awaitBroker(Callable<Boolean> knows) {
        await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(knows);
    }

    public void growTopic(String name, int partitions) {
        get(admin.createPartitions(Map.of(name, NewPartitions.increaseTo(partitions)))
                .all());
    }

    public void deleteTopic(String name) {
        get(admin.deleteTopics(List.of(name)).all());
        awaitBroker(() -> !get(admin.listTopics().names()).contains(name));
    }

    /** As a tool would, while the group has no member. */
    public void moveOffset(String group, String topic, long offset) {
        get(admin.alterConsumerGroupOffsets(group, Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(offset)))
                .all());
    }

    /** As retention would. */
    public void deleteBefore(String topic, int partition, long offset) {
        get(admin.deleteRecords(Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(offset)))
                .all());
    }

    /** Each has the key {@code k}. A null is a tombstone. */
    public void send(String topic, int partition, List<? extends @Nullable String> values) {
        send(topic, partition, "k", values);
    }

    /** They go as one batch, so a reader that has seen the first has been sent them all. */
    public void send(String topic, int partition, String key, List<? extends @Nullable String> values) {
        try (Producer<String, String> producer = producer(Map.of(
                "enable.idempotence", "false",
                "max.in.flight.requests.per.connection", "1",
                "linger.ms", "60000",
                "batch.size", "1000000"))) {
            List<Future<?>> sent = new ArrayList<>();
            values.forEach(value -> sent.add(producer.send(new ProducerRecord<>(topic, partition, key, value))));
            producer.flush();
            sent.forEach(TestKafka::get);
        }
    }

    /** Sends one message in a transaction that is then committed or aborted. */
    public void sendInTransaction(String topic, String value, boolean commit) {
        try (Producer<String, String> producer = producer(Map.of("transactional.id", newName()))) {
            producer.initTransactions();
            producer.beginTransaction();
            get(producer.send(new ProducerRecord<>(topic, 0, "k", value)));
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
    }

    /** The sum of the group's offsets. */
    public long committed(String group) {
        return get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).values().stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    public boolean hasCommitted(String group) {
        return !get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .isEmpty();
    }

    public int groupCount() {
        return get(admin.listGroups().all()).size();
    }

    /** Starts the broker after {@link #stop}, on the same ports and data. */
    public synchronized void start() {
        if (server == null) {
            server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
            server.startup();
        }
    }

    /** Whoever stops it starts it again, also when their test fails. */
    public synchronized void stop() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }

    private Producer<String, String> producer(Map<String, String> more) {
        Map<String, Object> all = new HashMap<>(more);
        all.put("bootstrap.servers", address);
        return new KafkaProducer<>(all, new StringSerializer(), new StringSerializer());
    }

    private void configure(String controller) throws IOException {
        properties.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
                listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
                connection.failed.authentication.delay.ms=0
                log.cleaner.backoff.ms=100
                group.consumer.min.heartbeat.interval.ms=100
                group.consumer.heartbeat.interval.ms=100
                ssl.keystore.type=PKCS12
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                group.initial.rebalance.delay.ms=0
                group.min.session.timeout.ms=500
                broker.heartbeat.interval.ms=200
                broker.session.timeout.ms=3000
                log.cleaner.dedupe.buffer.size=2097152
                log.index.size.max.bytes=65536
                num.io.threads=2
                num.network.threads=1
                background.threads=2
                """));
        String listeners = "PLAINTEXT://" + address + ",SASL_SSL://" + secureAddress;
        properties.put("listeners", listeners + ",CONTROLLER://" + controller);
        properties.put("advertised.listeners", listeners);
        properties.put("controller.quorum.voters", "1@" + controller);
        properties.put("log.dirs", folder.resolve("logs").toString());
        properties.put("ssl.keystore.location", trustStore().toString());
        properties.put("ssl.keystore.password", STORE_PASSWORD);
        properties.put(
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_" + USER + "=\""
                        + PASSWORD.replace("\"", "\\\"") + "\";");
    }

    private void makeCertificate() throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1"));
        command.addAll(List.of(
                "-storetype",
                "PKCS12",
                "-storepass",
                STORE_PASSWORD,
                "-keystore",
                trustStore().toString()));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.onExit().join().exitValue()).as(said).isZero();
    }

    private void destroy() {
        admin.close(Duration.ZERO);
        stop();
        TestFolders.delete(folder);
    }

    /** Each stays taken until all are known, so that they differ. */
    private static List<String> freeAddresses(int count) throws IOException {
        if (count == 0) {
            return new ArrayList<>();
        }
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            List<String> addresses = freeAddresses(count - 1);
            addresses.add("127.0.0.1:" + socket.getLocalPort());
            return addresses;
        }
    }

    private static <T> T get(Future<T> answer) {
        try {
            return answer.get(1, TimeUnit.MINUTES);
        } catch (InterruptedException | ExecutionException | java.util.concurrent.TimeoutException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Starts on first use, and ends with the JVM. */
    private static final class Shared {
        static final TestKafka BROKER = create();

        private static TestKafka create() {
            try {
                return new TestKafka();
            } catch (Exception failure) {
                throw new IllegalStateException("The broker did not start.", failure);
            }
        }
    }
}
