package dev.sluice.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.operations.spi.Operations;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.tera.eval.RenderLimits;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.manifest.names.Constants;
import dev.sluice.runner.manifest.names.KnownNames;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.ResultsSettings;
import dev.sluice.runner.pipeline.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Checks all that can be known of a pipeline without touching any data. It is safe for many threads. */
public final class ManifestReader {
    private static final String NAME_SUFFIX = "--pipeline";

    private final Operations operations;
    private final Catalog catalog;
    private final MapValue siteValues;
    private final MapValue overrides;
    private final Optional<Node> resultsOverride;
    private final CheckListener listener;
    private final Tera tera;

    /** The catalog is that of the site, without {@code md} and {@code memory}. */
    public ManifestReader(Operations operations, Catalog catalog, MapValue siteValues) {
        this(operations, catalog, siteValues, Constants.NONE, Optional.empty(), new CheckListener() {});
    }

    private ManifestReader(
            Operations operations,
            Catalog catalog,
            MapValue siteValues,
            MapValue overrides,
            Optional<Node> resultsOverride,
            CheckListener listener) {
        this.operations = operations;
        this.catalog = catalog;
        this.tera = new Tera(Clock.systemUTC())
                .withLimits(new RenderLimits(
                        RenderLimits.DEFAULT.rounds(),
                        catalog.formats().limits().renderedSize()));
        this.siteValues = siteValues;
        this.overrides = overrides;
        this.resultsOverride = resultsOverride;
        this.listener = listener;
    }

    /** A reader whose pipelines have these constants over their own. */
    public ManifestReader withValues(MapValue newOverrides) {
        return new ManifestReader(operations, catalog, siteValues, newOverrides, resultsOverride, listener);
    }

    /** A reader whose pipelines have this in place of their own {@code results}. */
    public ManifestReader withResults(Node results) {
        return new ManifestReader(operations, catalog, siteValues, overrides, Optional.of(results), listener);
    }

    public ManifestReader withListener(CheckListener newListener) {
        return new ManifestReader(operations, catalog, siteValues, overrides, resultsOverride, newListener);
    }

    /** The file's name, less its extension and a closing {@code --pipeline}. */
    public static String pipelineName(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        String stem = dot > 0 ? name.substring(0, dot) : name;
        boolean suffixed = stem.endsWith(NAME_SUFFIX) && !stem.equals(NAME_SUFFIX);
        return suffixed ? stem.substring(0, stem.length() - NAME_SUFFIX.length()) : stem;
    }

    /** How large and how deep a manifest may be. */
    public Yaml.Bounds bounds() {
        return catalog.formats().limits().manifest();
    }

    /** A file that cannot be read is a problem like any other. Problems name the file as it is given here. */
    public Checked read(Path file) {
        try {
            return read(file, Yaml.load(file, bounds()));
        } catch (IOException failure) {
            Problems problems = new Problems();
            problems.error(Position.of(file.toString()), Unreadable.explain(failure));
            return read(Origin.of(file), Optional.empty(), problems);
        }
    }

    /** As {@link #read(Path)}, for content that was {@linkplain Yaml#load loaded} already. */
    public Checked read(Path file, byte[] content) {
        Problems problems = new Problems();
        return read(Origin.of(file), Yaml.parse(file.toString(), content, bounds(), problems), problems);
    }

    /** Checks a manifest that has no file. {@code folder} stands for the one that it would lie in. */
    public Checked readText(String name, Path folder, String text) {
        Problems problems = new Problems();
        Origin origin = new Origin(name, Optional.empty(), folder.toAbsolutePath());
        return read(origin, Yaml.parse(name, text.getBytes(UTF_8), bounds(), problems), problems);
    }

    /** As {@link #readText}, for a manifest that a program has put together. */
    public Checked readDocument(String name, Path folder, Node document) {
        return read(new Origin(name, Optional.empty(), folder.toAbsolutePath()), Optional.of(document), new Problems());
    }

    private Checked read(Origin origin, Optional<Node> document, Problems problems) {
        // A test with a mistake in it, even in its YAML, must not show in the service as a broken pipeline.
        Optional<Path> test = origin.file().filter(ManifestFiles::isNamedAsTest);
        if (test.isPresent() && document.filter(Outline::isPipeline).isEmpty()) {
            problems.error(
                    Position.of(test.get().toString()), "This is a test, not a pipeline. Run it with sluice test.");
            return new Checked(origin.name(), Optional.empty(), problems.all(), true);
        }
        Optional<Node.Scalar> otherKind = document.flatMap(Outline::otherKind);
        otherKind.ifPresent(kind -> problems.error(
                kind.position(), "The kind of this manifest is \"" + kind.text() + "\", not \"pipeline\"."));
        if (otherKind.isPresent()) {
            return new Checked(origin.name(), Optional.empty(), problems.all(), true);
        }
        listener.began(origin.name());
        Reading reading = reading(problems, Catalog.MANIFEST_FOLDER);
        Checked checked = document.map(node -> check(origin, Outline.read(node, reading), reading))
                .orElseGet(() -> new Checked(origin.name(), Optional.empty(), problems.all(), false));
        listener.ended(checked);
        return checked;
    }

    /** Checks steps that a command has put together. A data URI that names no connection is on {@code cd}. */
    public Checked readSteps(String name, Path workingFolder, List<Node> steps) {
        return check(
                new Origin(name, Optional.empty(), workingFolder.toAbsolutePath()),
                new Outline(new Node.Empty(Position.of(name)), steps),
                reading(new Problems(), Catalog.WORKING_FOLDER));
    }

    private Reading reading(Problems problems, String defaultConnection) {
        return new Reading(
                        problems,
                        catalog.connectionNames(),
                        defaultConnection,
                        catalog.formats().attributes())
                .withUrlConnections(catalog.urlConnectionNames());
    }

    private Checked check(Origin origin, Outline outline, Reading reading) {
        // Operations only ask md and memory what kind they are, so nothing is ever written.
        try (Connection memory = MemoryConnection.in(origin.folder())) {
            Pipeline pipeline = assemble(
                    origin, outline, catalog.withManifestFolder(origin.folder()).with(memory), reading);
            Problems problems = reading.problems();
            Optional<Pipeline> valid = problems.errorCount() == 0 ? Optional.of(pipeline) : Optional.empty();
            return new Checked(origin.name(), valid, problems.all(), false);
        }
    }

    /** The pipeline with as many of its steps as could be made. */
    private Pipeline assemble(Origin origin, Outline outline, Catalog whole, Reading reading) {
        MapValue values = new ValueTree()
                .putAll(siteValues)
                .putAll(outline.values())
                .putAll(overrides)
                .toMap();
        KnownNames names = new KnownNames(values, whole.formats());
        Reading withConstants = reading.with(reading.problems(), Constants.splicer(tera, values));
        Settings settings = new Settings(Settings.SPEC.readWhatIsValid(outline.arguments(), withConstants));
        StepList list =
                new StepList(new StepBuilder(operations, whole, settings, names, tera, reading), names, tera, reading);
        List<WrittenStep> written = WrittenStep.readAll(outline.steps(), operations, reading);
        announce(origin.name(), written);
        list.read(written);
        SettingsCheck.check(settings, list.supplier().map(NamedStep::step), whole, reading.problems());

        Optional<Arguments> results = resultsOverride
                .or(outline::results)
                .map(node -> ResultsSettings.SPEC.readWhatIsValid(node, withConstants));
        Pipeline pipeline = new Pipeline(
                origin.name(),
                origin.file(),
                origin.folder(),
                settings,
                list.supplier(),
                list.steps(),
                values,
                results.map(ResultsSettings::of));
        results.ifPresent(given -> SettingsCheck.checkResults(given, pipeline, whole, reading.problems()));
        return pipeline;
    }

    private void announce(String pipeline, List<WrittenStep> steps) {
        for (WrittenStep step : steps) {
            listener.stepAdded(
                    pipeline,
                    step.name(),
                    step.group().isPresent()
                            ? ForEach.OPERATION
                            : step.operation().orElse(""));
            step.group().ifPresent(group -> announce(pipeline, group.steps()));
        }
    }

    private record Origin(String name, Optional<Path> file, Path folder) {

        static Origin of(Path file) {
            Path absolute = file.toAbsolutePath().normalize();
            return new Origin(
                    pipelineName(file),
                    Optional.of(absolute),
                    Objects.requireNonNullElse(absolute.getParent(), absolute));
        }
    }
}
