package dev.sluice.connections.system.kafka;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The properties of a connection's clients. It names no class of Kafka's, so a connection that is not used loads none.
 *
 * @param brokers as {@code bootstrap.servers}
 * @param natives the user's properties, and those that their login implies
 */
record ClientSettings(String connection, String brokers, Duration timeOut, Map<String, String> natives) {

    private static final Pattern BROKER = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:[0-9]{1,5})?");
    private static final String RESET = "auto.offset.reset";
    private static final String JAAS = "sasl.jaas.config";

    /** The properties on which the guarantees rest, each with what to do instead. */
    private static final Map<String, String> FIXED = Map.of(
            "bootstrap.servers", "Name the brokers in uri.",
            "group.id", "Set group-id on the select step.",
            "enable.auto.commit", "Sluice commits an offset when its message is settled.",
            "acks", "Sluice waits for all replicas that are in sync.",
            "transactional.id", "Sluice sends messages at least once, with no transaction.");

    static ClientSettings of(ConnectionSettings settings) {
        Map<String, String> natives = new HashMap<>(settings.arguments().get(KafkaKind.NATIVES));
        new TreeMap<>(FIXED).forEach((name, advice) -> {
            if (natives.containsKey(name)) {
                throw new InvalidException(name + " cannot be among the natives. " + advice);
            }
        });
        if (!Set.of("earliest", "latest").contains(natives.getOrDefault(RESET, "earliest"))) {
            throw new InvalidException(RESET + " says where a new group starts. Write earliest or latest.");
        }
        for (String store : List.of("ssl.truststore.location", "ssl.keystore.location")) {
            natives.computeIfPresent(
                    store, (name, path) -> settings.base().resolve(path).toString());
        }
        addLogin(settings.arguments(), natives);
        return new ClientSettings(
                settings.name(),
                brokersOf(settings.uri()),
                settings.arguments().get(KafkaKind.TIME_OUT),
                Map.copyOf(natives));
    }

    /** Whether a new group passes over the messages that are there already. */
    boolean startsAtTheEnd() {
        return "latest".equals(natives.get(RESET));
    }

    /** Whether the members of a group assign its partitions, rather than the brokers. */
    boolean hasClassicGroups() {
        return !"consumer".equalsIgnoreCase(natives.get("group.protocol"));
    }

    Map<String, Object> forAdmin() {
        return withNatives(Map.of("default.api.timeout.ms", millis(timeOut)));
    }

    Map<String, Object> forProducer() {
        Map<String, Object> properties = withNatives(Map.of(
                "max.block.ms",
                millis(timeOut),
                "delivery.timeout.ms",
                millis(timeOut),
                "buffer.memory",
                "8388608",
                "batch.size",
                "131072"));
        properties.put("acks", "all");
        return properties;
    }

    /** For reading outside any group. */
    Map<String, Object> forReader() {
        Map<String, Object> properties = forConsumer();
        properties.keySet().removeIf(name -> name.startsWith("group."));
        properties.put(RESET, "earliest");
        return properties;
    }

    /** Sluice chooses every position itself, so that no message is passed over in silence. */
    Map<String, Object> forMember(String group) {
        Map<String, Object> properties = forConsumer();
        if (hasClassicGroups()) {
            // A node keeps the partitions that do not move, and with them its open window.
            properties.putIfAbsent(
                    "partition.assignment.strategy", "org.apache.kafka.clients.consumer.CooperativeStickyAssignor");
            properties.putIfAbsent("session.timeout.ms", "15000");
            // The members must notice a partition that is added, which by default takes them five minutes.
            properties.putIfAbsent("metadata.max.age.ms", "5000");
        }
        properties.put("group.id", group);
        properties.put(RESET, "none");
        return properties;
    }

    @Override
    public String toString() {
        return "kafka://" + brokers;
    }

    private Map<String, Object> forConsumer() {
        Map<String, Object> properties = withNatives(Map.of(
                "default.api.timeout.ms", millis(timeOut),
                "isolation.level", "read_committed",
                "allow.auto.create.topics", "false",
                "max.poll.records", "10000",
                "fetch.max.bytes", "8388608"));
        properties.put("enable.auto.commit", "false");
        return properties;
    }

    private Map<String, Object> withNatives(Map<String, String> defaults) {
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.put("request.timeout.ms", millis(timeOut.multipliedBy(2).dividedBy(3)));
        properties.put("enable.metrics.push", "false");
        properties.put("metric.reporters", "");
        properties.putAll(natives);
        properties.put("bootstrap.servers", brokers);
        return properties;
    }

    private static String brokersOf(String uri) {
        StringJoiner brokers = new StringJoiner(",");
        for (String broker :
                uri.replaceFirst("(?i)^kafka:(//)?", "").replaceFirst("/$", "").split(",", -1)) {
            Matcher parts = BROKER.matcher(broker.strip());
            if (!parts.matches()) {
                throw new InvalidException("The uri of a Kafka connection names only its brokers, as in"
                        + " kafka://one:9092,two:9092. A login goes in user and password, and a topic before the @.");
            }
            brokers.add(parts.group(1) + Objects.requireNonNullElse(parts.group(2), ":9092"));
        }
        return brokers.toString();
    }

    /** A password goes over TLS unless the natives say otherwise. */
    private static void addLogin(Arguments arguments, Map<String, String> natives) {
        Optional<String> user = arguments.get(ConnectionSettings.USER);
        Optional<String> password = arguments.get(ConnectionSettings.PASSWORD);
        if (user.isEmpty() && password.isEmpty()) {
            return;
        }
        natives.putIfAbsent("security.protocol", "SASL_SSL");
        String mechanism = natives.computeIfAbsent("sasl.mechanism", name -> "PLAIN");
        boolean bySasl = natives.getOrDefault("security.protocol", "")
                .toUpperCase(Locale.ROOT)
                .startsWith("SASL_");
        boolean takesPassword = mechanism.equals("PLAIN") || mechanism.startsWith("SCRAM-");
        if (user.isEmpty() || password.isEmpty() || !bySasl || !takesPassword || natives.containsKey(JAAS)) {
            throw new InvalidException("user and password go together, and log in by SASL with PLAIN or SCRAM."
                    + " For any other login, leave them out and give " + JAAS + " in natives.");
        }
        String module = mechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
        natives.put(
                JAAS,
                "org.apache.kafka.common.security." + module + " required username=" + quoted(user.get()) + " password="
                        + quoted(password.get()) + ";");
    }

    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }

    private static String millis(Duration duration) {
        return Long.toString(Math.min(duration.toMillis(), Integer.MAX_VALUE));
    }
}
