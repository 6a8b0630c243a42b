package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Checks a test file, and reports every mistake in it at once. It touches no data. */
public final class TestFileReader {
    private static final Argument<Optional<Path>> PIPELINE = Argument.of(
                    "pipeline", TestTypes.FILE, "The manifest to test, from the test file's folder.")
            .optional("`NAME.yml` beside `NAME.test.yml`, else in the folder above");
    private static final Argument<List<Case>> CASES = Argument.of(
                    "cases",
                    ValueTypes.listOf(Case.TYPE),
                    "It lists the runs to make, each with `name`, `given` and `expect`.")
            .required();

    public static final ArgumentSpec SPEC_KEYS = ArgumentSpec.of(PIPELINE, CASES);

    private static final Argument<Kind> KIND = Argument.of("kind", ValueTypes.choice(Kind.class), "Write `kind: test`.")
            .required();
    private static final Argument<Arguments> SPEC = Argument.of(
                    "spec", ValueTypes.group(SPEC_KEYS), "It holds the `cases`.")
            .required();

    public static final ArgumentSpec TOP_KEYS = ArgumentSpec.of(KIND, SPEC);

    private final Catalog catalog;

    private enum Kind {
        TEST
    }

    /** The catalog is that of the site, without {@code md} and {@code memory}. */
    public TestFileReader(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Empty when an error was reported. */
    public Optional<TestFile> read(Path file, Problems problems) {
        int errorsBefore = problems.errorCount();
        Set<String> connections = new TreeSet<>(catalog.connectionNames());
        // What is in memory lasts no longer than the run.
        connections.removeAll(Set.of(Catalog.MEMORY, Catalog.MEMORY_ALIAS));
        Reading reading = new Reading(problems, connections, Catalog.MANIFEST_FOLDER, ArgumentSpec.of())
                .withUrlConnections(catalog.urlConnectionNames());
        return parse(file, problems)
                .flatMap(document -> TOP_KEYS.read(document, reading))
                .flatMap(top -> assemble(file, top.get(SPEC), problems))
                .filter(test -> problems.errorCount() == errorsBefore);
    }

    private Optional<Node> parse(Path file, Problems problems) {
        Yaml.Bounds bounds = catalog.formats().limits().manifest();
        try {
            return Yaml.parse(file.toString(), Yaml.load(file, bounds), bounds, problems);
        } catch (IOException failure) {
            problems.error(Position.of(file.toString()), Unreadable.explain(failure));
            return Optional.empty();
        }
    }

    private Optional<TestFile> assemble(Path file, Arguments spec, Problems problems) {
        if (spec.get(CASES).isEmpty()) {
            spec.reject(CASES, "The list of cases is empty. A test needs at least one.");
        }
        AddressCheck addresses = new AddressCheck(catalog.withManifestFolder(file), problems);
        spec.get(CASES).forEach(addresses::check);
        return spec.get(PIPELINE)
                .or(() -> problems.attempt(spec.positionOf(PIPELINE), () -> namesakeOf(file)))
                .map(pipeline -> new TestFile(pipeline, spec.get(CASES)));
    }

    private static Path namesakeOf(Path test) {
        String name = ManifestReader.pipelineName(test).replaceFirst("(?i)\\.test$", "");
        return Stream.of("", "../")
                .flatMap(folder -> Stream.of(".yml", ".yaml", "--pipeline.yml", "--pipeline.yaml")
                        .map(ending ->
                                test.resolveSibling(folder + name + ending).normalize()))
                .filter(candidate -> Files.isRegularFile(candidate) && !candidate.equals(test.normalize()))
                .findFirst()
                .orElseThrow(() -> new InvalidException("There is no " + name
                        + ".yml beside this test or in the folder above. Name the manifest with \"pipeline\"."));
    }
}
