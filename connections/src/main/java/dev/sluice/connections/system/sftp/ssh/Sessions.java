package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.failure.UnavailableException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The sessions to one server. Each serves one caller at a time, so that a slow download holds up no other call and
 * a cut costs only one. A few are kept between uses.
 */
public final class Sessions {
    private final SshServer server;
    private final Deque<SftpSession> idle = new ArrayDeque<>();
    private @Nullable Dialer dialer;
    private boolean closed;

    public Sessions(SshServer server) {
        this.server = server;
    }

    /** Lends a session for work that may be repeated. */
    public <T> T with(Function<SftpSession, T> work) {
        return keeping(session -> {
            T result = work.apply(session);
            giveBack(session);
            return result;
        });
    }

    /** Lends a session for work that must not be repeated unseen. */
    public <T> T once(Function<SftpSession, T> work) {
        SftpSession session = takeIdle().orElseGet(this::dial);
        try {
            return work.apply(session);
        } finally {
            giveBack(session);
        }
    }

    /**
     * As {@link #with}, but unless the work fails, its result has the session and must give it back. A session that
     * died while it was idle shows that only in use, so the work then gets a new one.
     */
    public <T> T keeping(Function<SftpSession, T> work) {
        Optional<SftpSession> used = takeIdle();
        if (used.isPresent()) {
            try {
                return run(used.get(), work);
            } catch (UnavailableException failure) {
                if (!used.get().wasCut()) {
                    throw failure;
                }
            }
        }
        return run(dial(), work);
    }

    /** What has broken one session has most likely broken the others. */
    public synchronized void giveBack(SftpSession session) {
        if (!session.isOpen()) {
            dropIdle();
        }
        if (session.isOpen() && !closed && idle.size() < server.mostIdle()) {
            idle.addFirst(session);
        } else {
            session.close();
        }
    }

    public synchronized void close() {
        closed = true;
        dropIdle();
        if (dialer != null) {
            dialer.close();
        }
    }

    private <T> T run(SftpSession session, Function<SftpSession, T> work) {
        try {
            return work.apply(session);
        } catch (RuntimeException failure) {
            giveBack(session);
            throw failure;
        }
    }

    private synchronized Optional<SftpSession> takeIdle() {
        idle.removeIf(session -> !session.isOpen());
        return Optional.ofNullable(idle.pollFirst());
    }

    private void dropIdle() {
        // A method reference would load the SSH library, even with no session to close.
        while (!idle.isEmpty()) {
            idle.removeFirst().close();
        }
    }

    private SftpSession dial() {
        return dialer().dial();
    }

    private synchronized Dialer dialer() {
        if (closed) {
            throw new UnavailableException("The connection " + server.connection() + " has been closed.");
        }
        if (dialer == null) {
            dialer = new Dialer(server);
        }
        return dialer;
    }
}
