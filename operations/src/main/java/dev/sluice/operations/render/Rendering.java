package dev.sluice.operations.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.Observer;
import dev.sluice.operations.tera.Template;
import dev.sluice.operations.tera.Templates;
import dev.sluice.operations.value.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** One {@code render} step. The text streams to its file, and is held in memory only if it is captured. */
record Rendering(TemplateSet templates, Optional<String> chosen, Optional<UriTemplate> output, boolean capture)
        implements Observer {

    static Template choose(Templates all, Optional<String> name) {
        if (name.isEmpty() && all.names().size() != 1) {
            throw new InvalidException(
                    "There are " + all.names().size() + " templates. Name the one to write with \"render\".");
        }
        return all.get(name.orElseGet(() -> all.names().iterator().next()));
    }

    @Override
    public void observe(List<Resource> inputs, StepContext context) {
        Template template = choose(templates.compile(context.catalog()), chosen);
        if (output.isEmpty()) {
            render(template, OutputStream.nullOutputStream(), context);
            return;
        }
        DataUri target =
                output.get().render(inputs.size() == 1 ? context.variables(inputs.get(0)) : context.variables());
        FileConnection folder = (FileConnection) context.catalog().connection(target.connection());
        try (FileTransaction transaction = folder.begin(context.write(folder))) {
            if (transaction.committedBefore().isPresent()) {
                // The file was written before a crash, but later steps still need the results.
                render(template, OutputStream.nullOutputStream(), context);
                return;
            }
            render(template, transaction.write(target.path(), FileTransaction.Placement.REPLACE), context);
            transaction.commit(0);
        }
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of("line_count", "size", "content"));
    }

    @Override
    public Optional<List<String>> tables() {
        return Optional.of(List.of());
    }

    @Override
    public Optional<String> target() {
        return output.map(UriTemplate::toString);
    }

    private void render(Template template, OutputStream file, StepContext context) {
        Measured measured = new Measured(file, capture);
        try (Writer text = new OutputStreamWriter(measured, UTF_8)) {
            template.render(context.store(), text, context.catalog().cancellation());
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write the report: " + failure.getMessage(), failure);
        }
        context.meta("line_count", Value.of(measured.lines()));
        context.meta("size", Value.of(measured.size()));
        context.data("content", Value.of(measured.captured()));
    }
}
