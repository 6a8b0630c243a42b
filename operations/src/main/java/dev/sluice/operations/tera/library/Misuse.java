package dev.sluice.operations.tera.library;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.value.Value;

/** Something cannot be done with these values. The evaluator adds the template and the line to the message. */
public final class Misuse extends DataException {

    public Misuse(String reason) {
        super(reason);
    }

    /** For example: {@code The filter "upper" needs a text, but got the number 7.} */
    public static Misuse needs(String who, String wanted, Value given) {
        return new Misuse(who + " needs " + wanted + ", but got " + describe(given) + ".");
    }

    static String describe(Value value) {
        if (value instanceof Value.Text) {
            return "the text " + Values.quoted(value.text());
        } else if (value instanceof Value.Numeric) {
            return "the number " + value.text();
        }
        return value.description();
    }
}
