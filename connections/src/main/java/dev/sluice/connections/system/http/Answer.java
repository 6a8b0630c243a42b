package dev.sluice.connections.system.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What a server said.
 *
 * @param url the one that answered, after any redirects
 * @param start the first bytes of the body, unless it was a success
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Answer(Url url, int status, HttpHeaders headers, byte[] start) {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> REFUSED_LOGINS = Set.of(401, 403, 407);
    private static final Set<Integer> BUSY = Set.of(408, 425, 429);
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);
    private static final Duration FRESH = Duration.ofSeconds(2);
    private static final int SHOWN_CHARACTERS = 300;

    static boolean isSuccess(int status) {
        return status / 100 == 2;
    }

    Optional<String> header(String name) {
        return headers.firstValue(name).map(String::strip);
    }

    Optional<String> redirect() {
        return header("Location").filter(location -> REDIRECTS.contains(status));
    }

    boolean isSuccess() {
        return isSuccess(status);
    }

    boolean isSeeOther() {
        return status == 303;
    }

    boolean isAbsence() {
        return status == 404 || status == 410;
    }

    /**
     * What tells this state of the content from another, if it is a success and has any such header. Servers make both
     * headers of a time in whole seconds, so they say nothing of content that has only just changed.
     */
    Optional<String> version() {
        Optional<String> modified = header("Last-Modified");
        boolean isFresh = modified.flatMap(Answer::date)
                .filter(time -> Duration.between(time, serverTime()).abs().compareTo(FRESH) < 0)
                .isPresent();
        return header("ETag")
                .or(() -> modified.map(
                        time -> time + " " + header("Content-Length").orElse("")))
                .filter(version -> isSuccess() && !isFresh);
    }

    /** How the body was packed for its way here, in lower case. */
    Optional<String> encoding() {
        return header("Content-Encoding")
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(name -> !name.isEmpty() && !name.equals("identity"));
    }

    boolean isGzipped() {
        return encoding()
                .filter(name -> name.equals("gzip") || name.equals("x-gzip"))
                .isPresent();
    }

    /** A body may echo what the request held, so it is shown without the {@code secrets}. */
    SluiceException failure(Request request, Secrets secrets) {
        String said = request + " was answered with status " + status + excerpt(secrets) + ".";
        if (REFUSED_LOGINS.contains(status)) {
            return new UnavailableException(
                    said + " The login was refused: check the credentials and what they may do.", null, retryAfter());
        }
        if (status >= 500 || BUSY.contains(status)) {
            return new UnavailableException(said + " The server is busy or failing.", null, retryAfter());
        }
        return new DataException(said + " Check the URL and what is sent.");
    }

    /** By its own clock, where it gives that. */
    private Instant serverTime() {
        return header("Date").flatMap(Answer::date).orElseGet(Instant::now);
    }

    private Optional<Duration> retryAfter() {
        return header("Retry-After")
                .flatMap(text -> text.matches("[0-9]{1,15}")
                        ? Optional.of(Duration.ofSeconds(Long.parseLong(text)))
                        : date(text).map(then -> Duration.between(serverTime(), then)))
                .filter(wait -> !wait.isNegative())
                .map(wait -> wait.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : wait);
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException unreadable) {
            return Optional.empty();
        }
    }

    private String excerpt(Secrets secrets) {
        String text = secrets.hide(new String(expandedStart(), UTF_8))
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        if (text.isEmpty()) {
            return "";
        }
        return ": \"" + (text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "…" : text) + "\"";
    }

    private byte[] expandedStart() {
        if (!isGzipped()) {
            return start;
        }
        try (InputStream plain = new java.util.zip.GZIPInputStream(new ByteArrayInputStream(start))) {
            return plain.readNBytes(Exchange.KEPT_OF_A_FAILURE);
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }
}
