package dev.sluice.operations.tera.eval;

import dev.sluice.operations.value.Value;

/** Takes what a template writes, and can tell the author's text from the values put into it. */
public interface Sink {

    void literal(String text);

    /** A value to print, and whether it was marked {@code | safe}. */
    void value(Value value, boolean safe);

    /** What a filter block made of its body, whose values have been escaped already. */
    void filtered(Value result);

    /** A sink that escapes as this one does and keeps the text, for a filter block or a macro's result. */
    TextSink capture();
}
