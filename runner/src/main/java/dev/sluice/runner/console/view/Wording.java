package dev.sluice.runner.console.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.logging.Escapes;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the console writes texts, numbers, times and addresses, whatever the machine's locale and zone. */
public record Wording(Secrets secrets, Clock clock) {
    private static final DateTimeFormatter EXACT = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A time for machines, for comparing with a log, and at a glance. */
    public record When(String iso, String exact, String relative) {}

    /** With no secret. A character that cannot be seen, or that turns the text around, is shown as its escape. */
    public String text(String text) {
        return Escapes.lines(secrets.hide(text));
    }

    /** As {@link #text(String)}, where a line break is part of the name. */
    String name(String name) {
        return Escapes.oneLine(secrets.hide(name));
    }

    /** For a template, which takes null for absent. */
    @Nullable
    String text(Optional<String> text) {
        return text.map(this::text).orElse(null);
    }

    When when(Instant time) {
        Duration ago = Duration.between(time, clock.instant());
        String relative = ago.isNegative() ? "in " + roughly(ago.negated()) : roughly(ago) + " ago";
        return new When(time.truncatedTo(ChronoUnit.SECONDS).toString(), EXACT.format(time), relative);
    }

    static String count(long number) {
        return number < 1000 ? Long.toString(number) : String.format(Locale.ROOT, "%,d", number);
    }

    public static String pipelineAddress(String name) {
        return "/pipelines/" + encode(name);
    }

    public static String parkingAddress(String pipeline) {
        return "/parking?pipeline=" + encode(pipeline);
    }

    public static String entryAddress(long id) {
        return "/parking/" + id;
    }

    /** Percent-encoded, for a path, a query or a header. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    private static String roughly(Duration time) {
        if (time.toMinutes() < 1) {
            return time.toSeconds() + " s";
        }
        if (time.toHours() < 2) {
            return time.toMinutes() + " min";
        }
        return time.toDays() < 2 ? time.toHours() + " h" : time.toDays() + " days";
    }
}
