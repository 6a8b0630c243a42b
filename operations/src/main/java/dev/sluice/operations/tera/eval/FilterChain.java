package dev.sluice.operations.tera.eval;

import dev.sluice.operations.tera.library.Bounds;
import dev.sluice.operations.tera.library.Call;
import dev.sluice.operations.tera.library.Filter;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.function.Function;

/** A value and the filters that it passes through. */
record FilterChain(Formula subject, List<Link> links) implements Formula {

    /** One filter, with its arguments. */
    record Link(Filter filter, Function<Frame, Call> call) {
        Value apply(Value value, Frame frame) {
            Value result = filter.apply(value, call.apply(frame));
            if (result instanceof Value.Text text) {
                Bounds.checkText(text.value().length());
            }
            return result;
        }
    }

    @Override
    public Value evaluate(Frame frame) {
        return filter(subject.evaluate(frame), frame);
    }

    /** As in Tera, {@code if name | trim} is false when there is no value to filter. */
    @Override
    public boolean holds(Frame frame) {
        Value value = subject.find(frame);
        return value != null
                && !(value instanceof Value.Null)
                && filter(value, frame).isTruthy();
    }

    private Value filter(Value first, Frame frame) {
        Value value = first;
        for (int index = 0; index < links.size(); index++) {
            value = links.get(index).apply(value, frame);
        }
        return value;
    }
}
