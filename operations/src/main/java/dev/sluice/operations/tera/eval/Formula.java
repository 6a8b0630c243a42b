package dev.sluice.operations.tera.eval;

import dev.sluice.operations.value.Value;
import org.jspecify.annotations.Nullable;

/** A compiled expression. */
@FunctionalInterface
interface Formula {

    Value evaluate(Frame frame);

    /** Its value, or null if it is a name that is not defined. */
    default @Nullable Value find(Frame frame) {
        return evaluate(frame);
    }

    /** Whether it holds as a condition, in which an undefined name is false. */
    default boolean holds(Frame frame) {
        Value value = find(frame);
        return value != null && value.isTruthy();
    }
}
