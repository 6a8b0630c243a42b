package dev.sluice.runner.scope;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.event.Listeners;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.PipelineVariables;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.store.BuiltInRoots;
import dev.sluice.runner.store.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One run of one pipeline, as its parts see it. */
public final class RunScope implements AutoCloseable {

    private final Lane lane;
    private final Tenure tenure;
    private final Journal journal;
    private final Environment environment;
    private final RunTime time;
    private final RunListener listener;
    private final Outages outages;
    private final Instant startTime;
    private final Catalog withoutMemory;
    private final Path scratchFolder;
    private final Workspace workspace;
    private final Variables variables;
    private final Store store;
    private final Set<String> unknownVariables = new HashSet<>();
    private Pipeline pipeline;
    private Division division = Division.NONE;

    public RunScope(
            Pipeline pipeline, Tenure tenure, Environment environment, RunTime time, List<RunListener> listeners) {
        this.pipeline = pipeline;
        this.lane = tenure.lane();
        this.tenure = tenure;
        this.journal = tenure.journal();
        this.environment = environment;
        this.time = time;
        this.listener = new Listeners(listeners, environment.secrets());
        this.outages = new Outages(pipeline, time, listener);
        this.startTime = time.clock().instant();
        this.withoutMemory =
                environment.catalog().withManifestFolder(pipeline.folder()).with(new Cancellation(tenure::check));
        this.scratchFolder = ScratchFolders.ofThisProcess(environment.dataHome());
        this.workspace = new Workspace(withoutMemory, scratchFolder);
        this.variables =
                PipelineVariables.of(pipeline.name(), pipeline.processingType(), pipeline.settings(), startTime);
        this.store = Store.of(new ValueTree()
                .putAll(pipeline.values())
                .putAll(BuiltInRoots.pipeline(pipeline.name(), pipeline.processingType(), startTime))
                .toMap());
    }

    /** Puts the store's values into the supplier's arguments, once for the run. It comes before any use of it. */
    public void renderSupplier() {
        pipeline = pipeline.withRenderedSupplier(store, cancellation());
        if (isStream() && journal.peers().isPresent()) {
            division = pipeline.supplier().orElseThrow().step().division(catalog());
        }
    }

    /** How this run shares its work with those of other nodes. It is known once the supplier is rendered. */
    public Division division() {
        return division;
    }

    /** The constants, the supplier's results, and in a batch those of every step. */
    public Store store() {
        return store;
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    public <T> T setting(Argument<T> argument) {
        return pipeline.settings().get(argument);
    }

    public boolean isStream() {
        return pipeline.processingType() == ProcessingType.STREAM;
    }

    /** The name under which what befalls a source is reported. */
    public String supplierName() {
        return pipeline.supplier().map(NamedStep::name).orElse(pipeline.name());
    }

    public Lane lane() {
        return lane;
    }

    public Environment environment() {
        return environment;
    }

    public Tenure tenure() {
        return tenure;
    }

    public Journal journal() {
        return journal;
    }

    public RunTime time() {
        return time;
    }

    public Instant startTime() {
        return startTime;
    }

    public RunListener listener() {
        return listener;
    }

    public Outages outages() {
        return outages;
    }

    public Cancellation cancellation() {
        return withoutMemory.cancellation();
    }

    public Catalog catalog() {
        return workspace.catalog();
    }

    /** The one that lasts as long as the run. */
    public Workspace workspace() {
        return workspace;
    }

    /** One for a delivery or a window, which the caller closes. */
    public Workspace newWorkspace() {
        return new Workspace(withoutMemory, scratchFolder);
    }

    /** The pipeline's variables, as a step sees them. */
    public Variables variables(String step) {
        return setting(Settings.IS_STRICT) ? variables : variables.or(name -> emptyWithWarning(step, name));
    }

    @Override
    public void close() {
        workspace.close();
    }

    private Optional<String> emptyWithWarning(String step, String name) {
        if (unknownVariables.add(name)) {
            listener.warned(step, "The variable \"" + name + "\" has no value, and is taken as empty text.");
        }
        return Optional.of("");
    }
}
