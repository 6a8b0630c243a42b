package dev.sluice.runner.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;

/** Who has logged in. Sessions are kept in memory alone, so a restart, and with it a new token, ends them all. */
final class Sessions {
    static final Duration LIFE = Duration.ofHours(12);
    static final int MOST = 256;
    private static final int RANDOM_BYTES = 32;

    private record Session(String id, Instant end) {
        boolean isNamed(String given) {
            return MessageDigest.isEqual(given.getBytes(UTF_8), id.getBytes(UTF_8));
        }
    }

    private final Clock clock;
    private final SecureRandom random = new SecureRandom();
    private final Deque<Session> oldestFirst = new ArrayDeque<>();

    Sessions(Clock clock) {
        this.clock = clock;
    }

    synchronized String open() {
        byte[] bytes = new byte[RANDOM_BYTES];
        random.nextBytes(bytes);
        String id = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
        if (oldestFirst.size() == MOST) {
            oldestFirst.remove();
        }
        oldestFirst.add(new Session(id, clock.instant().plus(LIFE)));
        return id;
    }

    synchronized boolean isOpen(String id) {
        Instant now = clock.instant();
        return oldestFirst.stream().anyMatch(session -> session.isNamed(id) && now.isBefore(session.end()));
    }

    synchronized void close(String id) {
        oldestFirst.removeIf(session -> session.isNamed(id));
    }
}
