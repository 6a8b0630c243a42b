package dev.sluice.runner.cli;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.ResultsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code sluice run} that ask for results, over what the pipeline says. */
final class ResultsOptions {
    @Option(names = "--results", paramLabel = "DIR", description = "Write results.json and each table to this folder.")
    private @Nullable String folder;

    @Option(names = "--results-format", paramLabel = "FORMAT", description = "json (the default), csv or parquet.")
    private ResultsSettings.@Nullable TableFormat format;

    @Option(names = "--results-exclude", paramLabel = "STEP", description = "Leave this step out of the results.")
    private List<String> exclude = new ArrayList<>();

    Pipeline applyTo(Pipeline pipeline, Catalog catalog) {
        if (folder == null && format == null && exclude.isEmpty()) {
            return pipeline;
        }
        ResultsSettings own = pipeline.results().orElse(ResultsSettings.DEFAULT);
        ResultsSettings wanted = new ResultsSettings(
                folder == null ? own.folder() : folderAt(folder, catalog),
                format == null ? own.format() : format,
                Stream.concat(own.exclude().stream(), exclude.stream()).toList());
        wanted.objections(pipeline).stream().findFirst().ifPresent(objection -> {
            throw new InvalidException("--results-exclude: " + objection);
        });
        return pipeline.withResults(wanted);
    }

    private static UriTemplate folderAt(String text, Catalog catalog) {
        DataUri uri = DataUri.parse(text.replace("$", "$$"), Catalog.WORKING_FOLDER);
        if (!uri.connection().equals(Catalog.MANIFEST_FOLDER)
                && !(catalog.connection(uri.connection()) instanceof FileConnection)) {
            throw new InvalidException("--results: Results are files. Name a folder.");
        }
        return UriTemplate.of(uri);
    }
}
