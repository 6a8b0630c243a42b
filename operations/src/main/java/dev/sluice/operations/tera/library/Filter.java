package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.Value;

/** What {@code value | name(arguments)} does. It refuses a value by throwing {@link Misuse}. */
@FunctionalInterface
public interface Filter {

    Value apply(Value value, Call call);
}
