package dev.sluice.operations.spi;

/** What becomes of a source once all that came from it has passed the last step. A later one here overrides an earlier. */
public enum Disposal {
    /** It stays, unless something asks for more. */
    KEEP,
    /** It is emptied. */
    TRUNCATE,
    DROP,
    /** It stays whatever else asks, since its data was passed over. */
    NEVER_REMOVE
}
