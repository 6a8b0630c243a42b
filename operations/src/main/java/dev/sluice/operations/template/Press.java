package dev.sluice.operations.template;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.template.engine.Renderer;
import dev.sluice.operations.transfer.file.DocumentFile;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns out the documents of one target. */
final class Press {
    private final Blueprint blueprint;
    private final TargetKind kind;
    private final Model model;
    private final Resource input;
    private final Runnable counter;
    private final Renderer renderer;
    private final Limits limits;

    Press(Blueprint blueprint, TargetKind kind, Model model, Resource input, Runnable counter) {
        this.blueprint = blueprint;
        this.kind = kind;
        this.model = model;
        this.input = input;
        this.counter = counter;
        this.renderer = kind == TargetKind.DATA_MODEL
                ? new ModelJson(model)
                : blueprint.text().over(model);
        this.limits = model.around().context().catalog().formats().limits();
    }

    /** One after another. None is held in memory, unless its CSS is put inline. */
    void intoText(Writer out) throws IOException {
        if (blueprint.granularity() == Granularity.RECORD) {
            model.forEachRecord((rows, row) -> write(text -> renderer.record(rows, row, text), out));
        } else {
            writeWhole(out);
        }
    }

    /** One row each. Enriched records that share a document each get it. */
    void intoRows(Scratch.Spool spool) {
        try {
            if (blueprint.granularity() == Granularity.RECORD) {
                model.forEachRecord((rows, row) -> spool.add(rowOf(
                        gathered(out -> write(text -> renderer.record(rows, row, text), out)), rows, row)));
            } else if (kind == TargetKind.ENRICHED_INPUTS) {
                String document = gathered(this::writeWhole);
                model.forEachRecord((rows, row) -> spool.add(rowOf(document, rows, row)));
            } else {
                spool.add(new Object[] {gathered(this::writeWhole)});
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private @Nullable Object[] rowOf(String document, RowBatch rows, int row) {
        int before = kind == TargetKind.ENRICHED_INPUTS ? rows.schema().size() : 0;
        @Nullable Object[] values = Arrays.copyOf(rows.row(row), before + 1);
        values[before] = document;
        return values;
    }

    private void writeWhole(Writer out) throws IOException {
        try {
            write(renderer::resource, out);
        } catch (BadRecordException | ChangedException placed) {
            throw placed;
        } catch (DataException failure) {
            throw new DataException(input.name() + ": " + failure.getMessage(), failure);
        }
    }

    private void write(DocumentFile.Text document, Writer out) throws IOException {
        if (kind == TargetKind.DATA_MODEL) {
            document.writeTo(guarded(out, Markup.JSON));
        } else if (blueprint.finish().isPresent()) {
            String page = gathered(text -> document.writeTo(guarded(text, Markup.HTML)));
            guarded(out, Markup.HTML).write(blueprint.finish().get().apply(page));
        } else {
            document.writeTo(guarded(out, blueprint.source().markup()));
        }
        counter.run();
    }

    private Writer guarded(Writer out, Markup markup) {
        return new DocumentGuard(out, blueprint.source().name(), markup, limits, model.cancellation());
    }

    private static String gathered(DocumentFile.Text text) throws IOException {
        StringWriter out = new StringWriter();
        text.writeTo(out);
        return out.toString();
    }
}
