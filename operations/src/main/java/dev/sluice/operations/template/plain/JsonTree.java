package dev.sluice.operations.template.plain;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.MediaType;
import dev.sluice.operations.template.engine.CompiledText;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.template.engine.Renderer;
import dev.sluice.operations.template.engine.Source;
import java.io.IOException;
import java.io.Writer;

/** A native JSON template, as a tree that records grow. The tree is held in memory until its last record is in. */
public final class JsonTree implements CompiledText {
    private final Outline outline;
    private final Stencil stencil;

    public JsonTree(Source source) {
        this.outline = Outline.of(source);
        this.stencil = StencilReader.read(outline);
    }

    /** Whether a document of this type is one JSON value, which JSON Lines is not. */
    public static boolean isJson(MediaType type) {
        return type.subtype().equals("json") || type.subtype().endsWith("+json");
    }

    @Override
    public Renderer over(Model model) {
        Slots slots = new Slots(outline, model);
        Limits limits = model.around().context().catalog().formats().limits();
        return new Renderer() {
            @Override
            public void record(RowBatch rows, int row, Writer out) throws IOException {
                Growth growth = new Growth(stencil, slots);
                growth.add(rows, row);
                write(growth, out);
            }

            @Override
            public void resource(Writer out) throws IOException {
                Growth growth = new Growth(stencil, slots);
                model.forEachRecord((rows, row) -> {
                    growth.add(rows, row);
                    if (growth.size() > limits.renderedSize()) {
                        throw limits.tooMuchRendered(outline.name());
                    }
                });
                write(growth, out);
            }
        };
    }

    private static void write(Growth growth, Writer out) throws IOException {
        growth.tree().write(out, "\n");
        out.write('\n');
    }
}
