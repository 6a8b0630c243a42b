package dev.sluice.operations.tera;

import dev.sluice.operations.value.Value;

/** A part of what a template rendered. */
public sealed interface Piece {

    /** Its text, with nothing escaped. */
    String text();

    /** What the author wrote. Two of these never follow each other. */
    record Literal(String text) implements Piece {}

    /**
     * What {@code {{ }}} put in, or all that a filter block gave.
     *
     * @param safe whether its last filter was {@code safe}
     */
    record Inserted(Value value, boolean safe) implements Piece {
        @Override
        public String text() {
            return value.text();
        }
    }
}
