package dev.sluice.connections.system.kafka;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InconsistentGroupProtocolException;
import org.apache.kafka.common.errors.InvalidGroupIdException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.errors.WakeupException;

/** Gives the failures of Kafka's clients their kinds. */
record Failures(ClientSettings settings) {

    private static final List<Class<? extends KafkaException>> OF_DATA =
            List.of(RecordTooLargeException.class, RecordBatchTooLargeException.class, InvalidRecordException.class);
    private static final List<Class<? extends KafkaException>> OF_SETTINGS = List.of(
            FencedInstanceIdException.class,
            InconsistentGroupProtocolException.class,
            InvalidGroupIdException.class,
            InvalidSessionTimeoutException.class,
            InvalidTopicException.class,
            PolicyViolationException.class,
            UnsupportedVersionException.class);

    <T> T call(String doing, Supplier<T> work) {
        try {
            return work.get();
        } catch (WakeupException cancelled) {
            throw new CancellationException("The work was cancelled.");
        } catch (KafkaException failure) {
            throw explain(doing, failure);
        }
    }

    /** Making a client reads its properties and their files, and looks up the brokers' names. */
    <T> T make(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException failure) {
            List<Throwable> causes = causesOf(failure);
            if (causes.stream().anyMatch(Failures::isOfJaas)) {
                // Its complaint may quote a part of the password.
                throw new InvalidException(sentence(
                        "log in",
                        "SASL needs user and password, or a sasl.jaas.config"
                                + " such as: LoginModule required username=\"…\" password=\"…\";"));
            }
            String reason = reasonOf(causes.subList(Math.min(1, causes.size() - 1), causes.size()));
            if (reason.contains("No resolvable bootstrap")) {
                throw new UnavailableException(
                        sentence("connect", "no broker's name is known. Check the uri."), failure);
            }
            if (causes.stream().anyMatch(cause -> cause instanceof javax.security.auth.login.LoginException)
                    && causes.stream().noneMatch(ConfigException.class::isInstance)) {
                throw new UnavailableException(sentence("log in", reason), failure);
            }
            throw new InvalidException(sentence("connect", reason + " Check the connection's natives."), failure);
        }
    }

    SluiceException explain(String doing, Throwable failure) {
        List<Throwable> causes = causesOf(failure);
        String reason = reasonOf(causes);
        if (isAny(causes, OF_DATA)) {
            return new DataException(sentence(doing, reason), failure);
        } else if (isAny(causes, OF_SETTINGS)) {
            return new InvalidException(sentence(doing, reason), failure);
        } else if (isAny(causes, List.of(AuthenticationException.class))) {
            return new UnavailableException(
                    sentence(doing, reason + " Check the login and the certificates."), failure);
        } else if (isAny(causes, List.of(AuthorizationException.class))) {
            return new UnavailableException(sentence(doing, reason + " Have the user granted that right."), failure);
        } else if (isAny(causes, List.of(TimeoutException.class))) {
            return new UnavailableException(silence(doing).getMessage(), failure);
        }
        return new UnavailableException(sentence(doing, reason), failure);
    }

    UnavailableException silence(String doing) {
        return new UnavailableException(sentence(
                doing,
                "no answer came within " + Durations.format(settings.timeOut())
                        + ". Check that the brokers run, and that security.protocol is theirs."));
    }

    String sentence(String doing, String reason) {
        return "Cannot " + doing + " on " + settings.connection() + " (" + settings + "): " + reason;
    }

    private static boolean isAny(List<Throwable> causes, List<Class<? extends KafkaException>> kinds) {
        return causes.stream().anyMatch(cause -> kinds.stream().anyMatch(kind -> kind.isInstance(cause)));
    }

    private static boolean isOfJaas(Throwable cause) {
        return Arrays.stream(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().startsWith("org.apache.kafka.common.security.Jaas"));
    }

    private static List<Throwable> causesOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
    }

    /** The outermost words and the innermost. */
    private static String reasonOf(List<Throwable> causes) {
        return Stream.of(causes.get(0), causes.get(causes.size() - 1))
                .map(cause -> Objects.requireNonNullElse(cause.getMessage(), cause.toString())
                        .strip())
                .distinct()
                .map(words -> words.endsWith(".") ? words : words + ".")
                .collect(joining(" "));
    }
}
