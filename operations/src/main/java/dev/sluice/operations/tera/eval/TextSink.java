package dev.sluice.operations.tera.eval;

import dev.sluice.operations.tera.library.Bounds;
import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Escapes values, and keeps the text in memory or passes it on in large pieces. */
public final class TextSink implements Sink {
    private static final int BUFFERED = 8192;

    private final UnaryOperator<String> escape;
    private final @Nullable Consumer<String> target;
    private final long limit;
    private final StringBuilder buffer = new StringBuilder(128);
    private long passedOn;

    private TextSink(UnaryOperator<String> escape, @Nullable Consumer<String> target, long limit) {
        this.escape = escape;
        this.target = target;
        this.limit = limit;
    }

    public static TextSink inMemory(UnaryOperator<String> escape) {
        return new TextSink(escape, null, Long.MAX_VALUE);
    }

    /** The last piece stays behind: take it with {@link #text}. */
    public static TextSink passingTo(Consumer<String> target, UnaryOperator<String> escape, long limit) {
        return new TextSink(escape, target, limit);
    }

    /** The text that has not been passed on. */
    public String text() {
        return buffer.toString();
    }

    @Override
    public void literal(String text) {
        long held = (long) buffer.length() + text.length();
        if (target == null) {
            Bounds.checkText(held);
        } else if (passedOn + held > limit) {
            throw new Misuse("The output grew past the size limit of " + limit
                    + " characters. Raise limits.rendered-size in the configuration if that is right.");
        }
        buffer.append(text);
        if (target != null && held >= BUFFERED) {
            passedOn += held;
            target.accept(buffer.toString());
            buffer.setLength(0);
        }
    }

    @Override
    public void value(Value value, boolean safe) {
        // The common classes come first, since testing for an interface is slow.
        if (value instanceof Value.Text text) {
            literal(safe ? text.value() : escape.apply(text.value()));
        } else if (value instanceof Value.Int || value instanceof Value.Decimal || value instanceof Value.Real) {
            literal(value.text());
        } else {
            ValueWriter.text(value, piece -> literal(safe ? piece : escape.apply(piece)));
        }
    }

    @Override
    public void filtered(Value result) {
        value(result, true);
    }

    @Override
    public TextSink capture() {
        return inMemory(escape);
    }
}
