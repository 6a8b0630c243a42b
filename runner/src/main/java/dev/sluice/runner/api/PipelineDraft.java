package dev.sluice.runner.api;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.api.result.ResultFormat;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.manifest.ManifestReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A pipeline that has not been checked, and so cannot run. Give it to {@link Sluice#compile}. */
public final class PipelineDraft {
    private final Function<ManifestReader, Checked> source;
    private final ValueTree values = new ValueTree();
    private Optional<Node> results = Optional.empty();

    PipelineDraft(Function<ManifestReader, Checked> source) {
        this.source = source;
    }

    /** A manifest, which is read when it is compiled. Its file gives the pipeline's name. */
    public static PipelineDraft fromFile(Path manifest) {
        requireNonNull(manifest);
        return new PipelineDraft(reader -> reader.read(manifest));
    }

    /**
     * The text of a manifest. Its connection {@code md} is the working folder.
     *
     * @param name as for {@link #builder}
     */
    public static PipelineDraft fromText(String name, String manifest) {
        requireValid(name);
        requireNonNull(manifest);
        return new PipelineDraft(reader -> reader.readText(name, Path.of(""), manifest));
    }

    /**
     * Starts a pipeline that has no manifest.
     *
     * @param name under which the journal keeps what the pipeline has done, so it should stay the same from one run to
     *     the next. It must be fit to name a file.
     */
    public static PipelineBuilder builder(String name) {
        requireValid(name);
        return new PipelineBuilder(name);
    }

    /**
     * Sets a constant of the store, over those of the configuration and the manifest.
     *
     * @param path such as {@code config.large}
     * @param value a {@linkplain StepDraft#argument plain value}. Text in it is never rendered.
     */
    public PipelineDraft value(String path, @Nullable Object value) {
        if (ValueTree.split(path).contains("")) {
            throw new IllegalArgumentException(
                    "\"" + path + "\" is not a path. Join names with dots, as in config.large.");
        }
        values.put(path, PlainValues.toValue(value));
        return this;
    }

    /**
     * Has {@code results.json} and each table written to a folder, in place of what the manifest's {@code results} say.
     *
     * @param excludedSteps are left out of the files, and of the results that the program is given
     */
    public PipelineDraft results(Path folder, ResultFormat format, String... excludedSteps) {
        // Neither a template string nor an expression is to be found in the folder's name.
        String path = folder.toAbsolutePath().toString().replace("$", "$$").replace("{", "{{ '{' }}");
        Map<String, Object> settings = Map.of(
                "output-path",
                path + "@" + Catalog.WORKING_FOLDER,
                "format",
                format,
                "exclude",
                List.of(excludedSteps));
        results = Optional.of(PlainValues.toNode(PlainValues.toValue(settings), Position.of("results")));
        return this;
    }

    Checked checkWith(ManifestReader reader) {
        ManifestReader withValues = reader.withValues(values.toMap());
        return source.apply(results.map(withValues::withResults).orElse(withValues));
    }

    /** The name becomes that of a folder in the parking. */
    private static void requireValid(String name) {
        if (name.isBlank()
                || name.startsWith(".")
                || name.chars().anyMatch(each -> each == '/' || each == '\\' || Character.isISOControl(each))) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" cannot name a pipeline. Choose what could name a file that is not hidden.");
        }
    }
}
