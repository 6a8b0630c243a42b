package dev.sluice.operations.tera.syntax;

import dev.sluice.connections.failure.InvalidException;

/** A mistake that shows without running a template or an expression: bad syntax, or an unknown filter or macro. */
public final class TeraSyntaxException extends InvalidException {
    private final int offset;
    private final String reason;

    TeraSyntaxException(SourceText source, int offset, String reason) {
        super(source.place(offset) + ", column " + source.column(offset) + ": " + reason);
        this.offset = offset;
        this.reason = reason;
    }

    /** Where in its text, in chars from 0. */
    public int offset() {
        return offset;
    }

    /** The message without the place. */
    public String reason() {
        return reason;
    }
}
