package dev.sluice.operations.tera.eval;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.tera.syntax.Statement;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.PrimitiveIterator;
import java.util.concurrent.Flow;

/** Runs a {@code for}. It reads one item ahead, to know the last round without counting a table's rows. */
record Loop(Statement.For syntax, Formula items, Action body, Action otherwise) implements Action {

    @Override
    public Flow run(Frame outer) {
        Value container = items.evaluate(outer);
        try (Sequence.Pass pass = open(container)) {
            Value item = pass.next();
            if (item == null) {
                return otherwise.run(outer);
            }
            LoopFrame frame = new LoopFrame(outer, syntax.item());
            while (item != null) {
                Value following = pass.next();
                if (container instanceof MapValue map) {
                    frame.advance(requireNonNull(map.get(item.text())), following == null);
                    frame.set(syntax.key().orElseThrow(), item);
                } else {
                    frame.advance(item, following == null);
                }
                item = body.run(frame) == Flow.BREAK ? null : following;
            }
        }
        return Flow.ONWARD;
    }

    /** A list's items, a text's characters or a map's keys. */
    private Sequence.Pass open(Value container) {
        if (syntax.key().isPresent()) {
            if (container instanceof MapValue map) {
                return ListValue.ofTexts(map.names()).open();
            }
            throw Misuse.needs("A loop with a key and a value", "a map", container);
        } else if (container instanceof Sequence sequence) {
            return sequence.open();
        } else if (container instanceof Value.Text text) {
            PrimitiveIterator.OfInt characters = text.value().codePoints().iterator();
            return () -> characters.hasNext() ? Value.of(Character.toString(characters.nextInt())) : null;
        } else if (container instanceof MapValue) {
            throw new Misuse("A loop over a map needs two names, as in: for key, value in …");
        }
        throw Misuse.needs("A loop", "a list, a map or a text", container);
    }
}
