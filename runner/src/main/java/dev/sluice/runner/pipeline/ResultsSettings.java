package dev.sluice.runner.pipeline;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.runner.store.StepResult;
import java.util.List;

/**
 * Where a pipeline's results are written.
 *
 * @param exclude names of steps or namespaces, as the store has them
 */
public record ResultsSettings(UriTemplate folder, TableFormat format, List<String> exclude) {
    private static final UriTemplate DEFAULT_FOLDER =
            UriTemplate.of(new DataUri("sluice_results", Catalog.WORKING_FOLDER));

    public static final Argument<UriTemplate> OUTPUT_PATH = Argument.of(
                    "output-path",
                    ResourceTypes.URI_TEMPLATE,
                    "The folder that gets `results.json` and a file for each table.")
            .orElse(DEFAULT_FOLDER, "`" + DEFAULT_FOLDER + "`");
    private static final Argument<TableFormat> FORMAT = Argument.of(
                    "format", ValueTypes.choice(TableFormat.class), "The format of the tables.")
            .defaultsTo("json");
    public static final Argument<List<String>> EXCLUDE = Argument.of(
                    "exclude",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "Steps to leave out, each with all that is named below it.")
            .orElse(List.of(), "");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(OUTPUT_PATH, FORMAT, EXCLUDE);
    public static final ResultsSettings DEFAULT = of(Arguments.none());

    /** The formats that tables are written in. */
    public enum TableFormat {
        JSON,
        CSV,
        PARQUET;

        /** As it is typed, since the shell's completion offers this. */
        @Override
        public String toString() {
            return Spelling.of(this);
        }
    }

    public ResultsSettings {
        exclude = exclude.stream().map(StepResult::publishedName).toList();
    }

    public static ResultsSettings of(Arguments given) {
        return new ResultsSettings(given.get(OUTPUT_PATH), given.get(FORMAT), given.get(EXCLUDE));
    }

    public boolean excludes(String source) {
        return exclude.stream().anyMatch(name -> covers(name, source));
    }

    /** Says of each excluded name that no step has that it is unknown. */
    public List<String> objections(Pipeline pipeline) {
        List<String> steps = pipeline.allSteps().stream()
                .map(step -> StepResult.publishedName(step.name()))
                .toList();
        return exclude.stream()
                .filter(name -> steps.stream().noneMatch(step -> covers(name.replaceFirst("(\\.[0-9]+)+$", ""), step)))
                .map(name -> Spelling.unknown("step", name, steps))
                .toList();
    }

    private static boolean covers(String name, String source) {
        return source.equals(name) || source.startsWith(name + ".");
    }
}
