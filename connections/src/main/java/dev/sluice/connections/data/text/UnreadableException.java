package dev.sluice.connections.data.text;

import static java.util.Objects.requireNonNull;

/** Text does not spell the value that was looked for. It has no stack trace, since inference expects many. */
public final class UnreadableException extends Exception {

    /** {@code predicate} ends a sentence that starts with the quoted text. */
    UnreadableException(String predicate) {
        super(predicate, null, false, false);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
