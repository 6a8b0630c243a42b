package dev.sluice.runner.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import dev.sluice.connections.config.Secrets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/** Turns an event into its line. Every event passes through here, a library's too, and so loses its secrets. */
final class LineLayout {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_@./*-]+");

    private final LogFormat format;
    private final boolean stackTraces;
    private final Secrets secrets;

    LineLayout(LogFormat format, boolean stackTraces, Secrets secrets) {
        this.format = format;
        this.stackTraces = stackTraces;
        this.secrets = secrets;
    }

    /** Without a line end. */
    String layout(ILoggingEvent event) {
        return format == LogFormat.JSON ? json(event) : text(event);
    }

    private String text(ILoggingEvent event) {
        StringBuilder line = new StringBuilder(TIME.format(event.getInstant()));
        String level = event.getLevel().toString();
        line.append(' ').append(level).append(" ".repeat("ERROR ".length() - level.length()));
        StringJoiner subject = new StringJoiner(" ", "[", "] ").setEmptyValue("");
        for (KeyValuePair field : fields(event)) {
            String value = shown(field.value);
            subject.add(field.key + "=" + (NEEDS_NO_QUOTES.matcher(value).matches() ? value : Escapes.quoted(value)));
        }
        line.append(subject).append(Escapes.oneLine(message(event)));
        stackTrace(event)
                .ifPresent(
                        trace -> line.append("\n  ").append(Escapes.lines(trace).replace("\n", "\n  ")));
        return line.toString();
    }

    private String json(ILoggingEvent event) {
        StringJoiner object = new StringJoiner(",", "{", "}");
        object.add(member("time", TIME.format(event.getInstant())));
        object.add(member("level", event.getLevel().toString()));
        fields(event).forEach(field -> object.add(member(field.key, shown(field.value))));
        object.add(member("message", message(event)));
        stackTrace(event).ifPresent(trace -> object.add(member("stack_trace", trace)));
        return object.toString();
    }

    private static String member(String name, String value) {
        return Escapes.quoted(name) + ":" + Escapes.quoted(value);
    }

    private static List<KeyValuePair> fields(ILoggingEvent event) {
        return Objects.requireNonNullElse(event.getKeyValuePairs(), List.of());
    }

    /** With what its exception says, unless it says that already. */
    private String message(ILoggingEvent event) {
        String message = String.valueOf(event.getFormattedMessage());
        IThrowableProxy thrown = event.getThrowableProxy();
        if (thrown == null) {
            return shown(message);
        }
        String reason = Objects.requireNonNullElse(thrown.getMessage(), thrown.getClassName());
        return shown(message.contains(reason) ? message : message + " " + reason);
    }

    private Optional<String> stackTrace(ILoggingEvent event) {
        return Optional.ofNullable(event.getThrowableProxy())
                .filter(thrown -> stackTraces)
                .map(thrown -> shown(ThrowableProxyUtil.asString(thrown)));
    }

    private String shown(@Nullable Object value) {
        return secrets.hide(String.valueOf(value));
    }
}
