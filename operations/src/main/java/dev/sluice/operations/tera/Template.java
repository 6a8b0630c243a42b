package dev.sluice.operations.tera;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.operations.tera.eval.CompiledTemplate;
import dev.sluice.operations.tera.eval.RenderLimits;
import dev.sluice.operations.tera.eval.Rendering;
import dev.sluice.operations.tera.eval.Sink;
import dev.sluice.operations.tera.eval.TextSink;
import dev.sluice.operations.value.Scope;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A compiled template. Its escaping also holds for its parents, includes and macros. */
public final class Template {
    private final CompiledTemplate compiled;
    private final Escaping escaping;
    private final RenderLimits limits;

    Template(CompiledTemplate compiled, Escaping escaping, RenderLimits limits) {
        this.compiled = compiled;
        this.escaping = escaping;
        this.limits = limits;
    }

    public Template escaping(Escaping newEscaping) {
        return new Template(compiled, newEscaping, limits);
    }

    /** As {@link Expression#paths}, for its own text, and without the names that it sets itself. */
    public List<String> paths() {
        return compiled.paths();
    }

    /** Writes as it goes, so a failure leaves a part written. It neither flushes nor closes {@code out}. */
    public void render(Scope scope, Writer out, Cancellation cancellation) throws IOException {
        TextSink sink = TextSink.passingTo(text -> write(text, out), escaping::escape, limits.characters());
        try {
            run(scope, sink, cancellation);
        } catch (WriteFailure failure) {
            throw failure.reason;
        }
        out.write(sink.text());
    }

    /** Renders a text that is small enough to be held in memory. */
    public String render(Scope scope, Cancellation cancellation) {
        TextSink sink = TextSink.inMemory(escaping::escape);
        run(scope, sink, cancellation);
        return sink.text();
    }

    /** Renders to the author's text and the values between it, for a caller that writes values its own way. */
    public List<Piece> pieces(Scope scope, Cancellation cancellation) {
        PieceSink sink = new PieceSink();
        run(scope, sink, cancellation);
        return sink.pieces();
    }

    private void run(Scope scope, Sink sink, Cancellation cancellation) {
        cancellation.check();
        compiled.render(new Rendering(scope, sink, limits, cancellation));
    }

    private static void write(String text, Writer out) {
        try {
            out.write(text);
        } catch (IOException failure) {
            throw new WriteFailure(failure);
        }
    }

    /** Carries the writer's failure through the evaluator, apart from any that reading a table gives. */
    private static final class WriteFailure extends RuntimeException {
        private final IOException reason;

        WriteFailure(IOException reason) {
            super(reason);
            this.reason = reason;
        }
    }
}
