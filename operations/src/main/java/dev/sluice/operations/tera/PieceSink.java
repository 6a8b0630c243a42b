package dev.sluice.operations.tera;

import dev.sluice.operations.tera.eval.Sink;
import dev.sluice.operations.tera.eval.TextSink;
import dev.sluice.operations.tera.library.Bounds;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Keeps what a template writes as pieces. */
final class PieceSink implements Sink {
    private final List<Piece> pieces = new ArrayList<>();
    private final StringBuilder literal = new StringBuilder();
    private long characters;

    List<Piece> pieces() {
        endLiteral();
        return List.copyOf(pieces);
    }

    @Override
    public void literal(String text) {
        count(text);
        literal.append(text);
    }

    @Override
    public void value(Value value, boolean safe) {
        // The caller will write it out, so its text counts.
        ValueWriter.text(value, this::count);
        endLiteral();
        Bounds.checkItems(pieces.size() + 1L);
        pieces.add(new Piece.Inserted(value, safe));
    }

    /** The values in it were not escaped, so none of it can pass for the author's text. */
    @Override
    public void filtered(Value result) {
        value(result, false);
    }

    @Override
    public TextSink capture() {
        return TextSink.inMemory(UnaryOperator.identity());
    }

    private void count(String text) {
        characters += text.length();
        Bounds.checkText(characters);
    }

    private void endLiteral() {
        if (!literal.isEmpty()) {
            pieces.add(new Piece.Literal(literal.toString()));
            literal.setLength(0);
        }
    }
}
