package dev.sluice.operations.template;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.template.engine.Renderer;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes what a template would see, as one line of JSON for each document. */
record ModelJson(Model model) implements Renderer {
    @Override
    public void record(RowBatch rows, int row, Writer out) throws IOException {
        write(model.dataOf(rows, row), out);
    }

    @Override
    public void resource(Writer out) throws IOException {
        write(model.dataOfAll(), out);
    }

    private static void write(Value data, Writer out) throws IOException {
        try {
            ValueWriter.json(data, piece -> {
                try {
                    out.write(piece);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        out.write('\n');
    }
}
