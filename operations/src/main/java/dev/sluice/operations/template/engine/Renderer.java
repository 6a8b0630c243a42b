package dev.sluice.operations.template.engine;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.failure.DataException;
import java.io.IOException;
import java.io.Writer;

/** Makes the documents of one model. A failure is a {@link DataException} that starts with the template and its line. */
public interface Renderer {
    void record(RowBatch rows, int row, Writer out) throws IOException;

    /** One document of all the records. */
    void resource(Writer out) throws IOException;
}
