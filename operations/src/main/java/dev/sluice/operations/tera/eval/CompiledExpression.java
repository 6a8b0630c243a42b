package dev.sluice.operations.tera.eval;

import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.tera.syntax.ExpressionParser;
import dev.sluice.operations.tera.syntax.SourceText;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.util.List;

/** An expression that stands alone, outside any template. */
public final class CompiledExpression {
    private final Formula formula;
    private final List<String> paths;
    private final Site site;

    public CompiledExpression(SourceText source, Library library) {
        Reads reads = new Reads();
        ExpressionCompiler compiler = new ExpressionCompiler(source, library, reads, call -> {
            throw source.mistake(call.macro().offset(), "A macro can be called only in a template.");
        });
        this.formula = compiler.compile(ExpressionParser.parse(source), 0);
        this.paths = reads.paths();
        this.site = new Site(source, 0);
    }

    public Value evaluate(Scope scope) {
        try {
            return formula.evaluate(Frame.forExpression(scope));
        } catch (Misuse misuse) {
            throw site.failure(misuse);
        }
    }

    public boolean holds(Scope scope) {
        try {
            return formula.holds(Frame.forExpression(scope));
        } catch (Misuse misuse) {
            throw site.failure(misuse);
        }
    }

    public List<String> paths() {
        return paths;
    }
}
