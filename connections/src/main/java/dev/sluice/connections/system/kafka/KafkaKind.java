package dev.sluice.connections.system.kafka;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.TimeLimits;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;

/** Takes the URIs that start with {@code kafka:}. */
public final class KafkaKind implements ConnectionKind {

    static final Argument<Map<String, String>> NATIVES = Argument.of(
                    "natives",
                    ValueTypes.mapOf(ValueTypes.TEXT),
                    "Properties for Kafka's clients, by their own names, such as those for TLS and SASL.")
            .orElse(Map.of(), "");
    static final Argument<Duration> TIME_OUT = TimeLimits.toAnswer(
                    "How long the brokers may take to answer, before that counts as an outage.")
            .defaultsTo("15s");

    private static final Pattern SCHEME = Pattern.compile("(?i)kafka:");

    @Override
    public String title() {
        return "Kafka";
    }

    @Override
    public String help() {
        return "`kafka://host:9092`, with commas between several brokers. Each [topic](../kafka.md) is a resource."
                + " `user` and `password` log in by SASL.";
    }

    @Override
    public boolean accepts(String uri) {
        return SCHEME.matcher(uri).lookingAt();
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(NATIVES, TIME_OUT);
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        return new KafkaConnection(ClientSettings.of(settings));
    }
}
