package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.failure.UnavailableException;

/** The server answered a call with an error, and the session is as good as before. */
public final class Denial extends UnavailableException {
    private final Reason reason;

    /** All that the protocol tells apart. A full disk and a name that is taken are both {@link #OTHER}. */
    public enum Reason {
        MISSING,
        FORBIDDEN,
        OTHER
    }

    Denial(Reason reason, String message, Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
