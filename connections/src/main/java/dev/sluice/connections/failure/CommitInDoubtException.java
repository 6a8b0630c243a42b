package dev.sluice.connections.failure;

/** A commit was sent and its answer never came. Only a receipt can tell whether it took effect. */
public final class CommitInDoubtException extends UnavailableException {

    public CommitInDoubtException(String message, Throwable cause) {
        super(message, cause);
    }
}
