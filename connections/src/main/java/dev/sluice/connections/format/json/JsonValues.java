package dev.sluice.connections.format.json;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.typed.Literal;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Spells values as JSON. */
public final class JsonValues {
    private static final Limits NONE = new Limits(Long.MAX_VALUE, Integer.MAX_VALUE).withDepth(Integer.MAX_VALUE);

    private final JsonTokens.Parsers parsers = new JsonTokens.Parsers("", NONE);

    /** A decimal keeps its scale, and JSON is nested. What JSON has no type for is text. */
    public void append(@Nullable Object value, StringBuilder json) {
        if (value == null || value instanceof Boolean || value instanceof Long) {
            json.append(value);
        } else if (value instanceof BigDecimal decimal) {
            json.append(decimal.toPlainString());
        } else if (value instanceof Double real && Double.isFinite(real)) {
            json.append(NumberOutput.toString(real, true));
        } else if (value instanceof Literal.Nested nested) {
            appendNested(nested.text(), json);
        } else {
            Walk.quote(Values.text(value), json);
        }
    }

    /** Some databases take any text into a column that is declared as JSON. */
    private void appendNested(String text, StringBuilder json) {
        try (Tokens tokens = parsers.of(text, 1)) {
            Walk walk = new Walk(tokens, "", NONE);
            Tokens.Token first = walk.next();
            String oneLine = first == Tokens.Token.END ? "\"\"" : walk.json(first);
            walk.next();
            json.append(oneLine);
        } catch (BadRecordException notJson) {
            Walk.quote(text, json);
        }
    }
}
