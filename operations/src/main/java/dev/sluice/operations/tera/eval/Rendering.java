package dev.sluice.operations.tera.eval;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;

/** The state of one evaluation: the caller's names, where text goes, and how much of its limits is used. */
public final class Rendering {
    /** In nodes of the syntax tree, each of which takes a few frames. This fills less than half a default stack. */
    private static final int MAX_DEPTH = 500;

    private final Scope scope;
    private final RenderLimits limits;
    private final Cancellation cancellation;
    private Sink sink;
    private long rounds;
    private int depth;

    public Rendering(Scope scope, Sink sink, RenderLimits limits, Cancellation cancellation) {
        this.scope = scope;
        this.sink = sink;
        this.limits = limits;
        this.cancellation = cancellation;
    }

    Scope scope() {
        return scope;
    }

    Sink sink() {
        return sink;
    }

    void countRound() {
        cancellation.check();
        if (++rounds > limits.rounds()) {
            throw new Misuse("Loops and calls ran past the limit of " + limits.rounds() + " rounds.");
        }
    }

    /** Runs the body of a macro, an include or a block, from a place that is {@code nesting} nodes deep. */
    void call(Action body, Frame frame, int nesting) {
        countRound();
        depth += nesting;
        if (depth > MAX_DEPTH) {
            throw new Misuse("Macros, includes and blocks call each other past the depth limit of " + MAX_DEPTH
                    + " levels. Look for a recursion that does not end.");
        }
        body.run(frame);
        depth -= nesting;
    }

    /** What {@code action} writes, as a text. */
    Value capture(Action action, Frame frame) {
        Sink outer = sink;
        TextSink captured = outer.capture();
        sink = captured;
        action.run(frame);
        sink = outer;
        return Value.of(captured.text());
    }
}
