package dev.sluice.connections.format.json;

import dev.sluice.connections.failure.BadRecordException;

/** The parts of a document in order, well formed. Where it is not, a method throws a {@link BadRecordException}. */
public interface Tokens extends AutoCloseable {

    /** What a part is. */
    enum Token {
        START_OBJECT,
        END_OBJECT,
        START_ARRAY,
        END_ARRAY,
        KEY,
        TEXT,
        NUMBER,
        TRUE,
        FALSE,
        NULL,
        /** There are no more documents. */
        END;

        public boolean opens() {
            return this == START_OBJECT || this == START_ARRAY;
        }

        public boolean closes() {
            return this == END_OBJECT || this == END_ARRAY;
        }
    }

    Token next();

    /** The last key or text, or the last number in JSON's notation. */
    String text();

    /** The line on which the last token starts, from 1. */
    long line();

    @Override
    void close();
}
