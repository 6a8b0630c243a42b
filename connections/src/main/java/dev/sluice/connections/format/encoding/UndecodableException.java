package dev.sluice.connections.format.encoding;

import static java.util.Objects.requireNonNull;

import java.io.IOException;

/** Bytes are not text in the file's encoding. The message lacks the line, which only the format knows. */
public final class UndecodableException extends IOException {

    UndecodableException(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
