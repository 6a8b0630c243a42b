package dev.sluice.operations.tera;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.eval.CompiledExpression;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.util.List;

/** A compiled expression. */
public final class Expression {
    private final CompiledExpression compiled;

    Expression(CompiledExpression compiled) {
        this.compiled = compiled;
    }

    /** Its value. A name that is not defined is a {@link DataException}. */
    public Value evaluate(Scope scope) {
        return compiled.evaluate(scope);
    }

    /** Whether {@code if} would take it as true. An undefined name is false, but comparing one is an error. */
    public boolean holds(Scope scope) {
        return compiled.holds(scope);
    }

    /** The dotted paths that it reads, each once. A path ends before a key that is worked out or holds a dot. */
    public List<String> paths() {
        return compiled.paths();
    }
}
