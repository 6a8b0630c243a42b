package dev.sluice.operations.template.plain;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.operations.template.engine.CompiledText;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.template.engine.Renderer;
import dev.sluice.operations.template.engine.Source;
import java.io.IOException;
import java.io.Writer;

/** A template of the native engine. For a whole resource it repeats its text, as an array if that is JSON. */
public final class NativeText implements CompiledText {
    private final Outline outline;
    private final Markup markup;
    private final boolean array;

    public NativeText(Source source) {
        this.outline = Outline.of(source);
        this.markup = source.markup();
        this.array = JsonTree.isJson(source.mediaType());
    }

    @Override
    public Renderer over(Model model) {
        Slots slots = new Slots(outline, model);
        return new Renderer() {
            private String separator = "";

            @Override
            public void record(RowBatch rows, int row, Writer out) throws IOException {
                out.write(outline.literals().get(0));
                for (int i = 0; i < outline.variables().size(); i++) {
                    boolean standing = outline.variables().get(i).standing();
                    out.write(standing ? slots.json(i, rows, row) : markup.escape(slots.text(i, rows, row)));
                    out.write(outline.literals().get(i + 1));
                }
            }

            @Override
            public void resource(Writer out) throws IOException {
                out.write(array ? "[" : "");
                model.forEachRecord((rows, row) -> {
                    out.write(separator);
                    separator = array ? "," : "";
                    record(rows, row, out);
                });
                out.write(array ? "]" : "");
            }
        };
    }
}
