package dev.sluice.operations.template.engine;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.operations.value.Scope;
import java.io.IOException;
import java.io.Writer;

/** A template that asks for values by name, and loops over the records itself. */
@FunctionalInterface
public interface ScopedText extends CompiledText {
    void render(Scope names, Writer out, Cancellation cancellation) throws IOException;

    @Override
    default Renderer over(Model model) {
        return new Renderer() {
            @Override
            public void record(RowBatch rows, int row, Writer out) throws IOException {
                render(model.namesOf(rows, row), out, model.cancellation());
            }

            @Override
            public void resource(Writer out) throws IOException {
                render(model.namesOfAll(), out, model.cancellation());
            }
        };
    }
}
