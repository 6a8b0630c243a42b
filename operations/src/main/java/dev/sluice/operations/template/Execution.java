package dev.sluice.operations.template;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.template.Routing.Route;
import dev.sluice.operations.template.engine.ExactTypes;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.transfer.file.DocumentFile;
import dev.sluice.operations.transfer.file.FileTransfer;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.load.TableRules;
import dev.sluice.operations.transfer.mapping.ColumnMapping;
import dev.sluice.operations.transfer.table.TableTransfer;
import dev.sluice.operations.value.MapValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One input's documents, written in one transaction. */
final class Execution {
    private static final MediaType JSON = MediaType.parse("json");

    private final Resource input;
    private final Blueprint blueprint;
    private final Settings settings;
    private final StepContext context;
    private final Variables variables;
    private final MediaType documentType;
    private final Routing routing;
    private final ExactTypes types;
    private final Set<String> begun;
    private @Nullable MapValue lists;
    private long documents;

    /** The addresses of the files that this run, delivery or window has written. Later inputs add to them. */
    private record Begun(Set<String> addresses) {}

    Execution(Resource input, Blueprint blueprint, Settings settings, StepContext context) {
        this.input = input;
        this.blueprint = blueprint;
        this.settings = settings;
        this.context = context;
        this.variables = blueprint.variables().or(context.variables(input));
        this.documentType = settings.destination()
                .mediaType()
                .orElse(
                        settings.kind() == TargetKind.DATA_MODEL
                                ? JSON
                                : blueprint.source().mediaType());
        this.routing = new Routing(
                input,
                settings.destination(),
                isEnriched() ? Optional.empty() : Optional.of(documentType),
                variables,
                context);
        this.types = new ExactTypes(input, input.schema());
        this.begun = context.state(Begun.class, () -> new Begun(ConcurrentHashMap.newKeySet()))
                .addresses();
    }

    /** Returns what there is to send on. */
    List<Resource> run() {
        List<Route> routes = routing.routes(
                types.header(), blueprint.granularity() == Granularity.RECORD || settings.targetNamesRecord());
        if (routes.isEmpty()) {
            return List.of();
        }
        List<Resource> written = routing.connection() instanceof FileConnection files && !isEnriched()
                ? writeText(routes, files)
                : writeRows(routes);
        routes.forEach(route -> begun.add(address(route)));
        return written;
    }

    private List<Resource> writeText(List<Route> routes, FileConnection files) {
        try (FileTransaction transaction = files.begin(context.write(files))) {
            if (transaction.committedBefore().isEmpty()) {
                // Locks are taken in one order, so that two pipelines cannot wait for each other.
                routes.stream()
                        .filter(this::isBegun)
                        .map(Execution::path)
                        .sorted()
                        .forEach(transaction::lockForAppend);
                for (Route route : routes) {
                    FileTransaction.Placement placement =
                            isBegun(route) ? FileTransaction.Placement.APPEND : FileTransaction.Placement.REPLACE;
                    Press press = pressFor(route);
                    transaction.declareType(path(route), route.target().mediaType());
                    DocumentFile.write(route.target(), transaction.write(path(route), placement), press::intoText);
                }
                transaction.commit(documents);
            }
            context.countRecords(transaction.committedBefore().orElse(documents));
        }
        return routes.stream().map(Route::target).toList();
    }

    private List<Resource> writeRows(List<Route> routes) {
        boolean toFiles = routing.connection() instanceof FileConnection;
        List<Load> loads = routes.stream()
                .map(route -> new Load(
                        route.target(),
                        List.of(rowsOf(route)),
                        toFiles && !isBegun(route) ? IfExists.REPLACE : IfExists.ADD))
                .toList();
        Rules rules = new Rules(
                ColumnMapping.DEFAULT,
                settings.destination().definition(),
                !routing.isInMemory(),
                0,
                true,
                false,
                TableRules.PLAIN);
        Job job = new Job(context.write(routing.connection()), rules, context, Oversight.NONE);
        try {
            LoadReport report = routing.connection() instanceof FileConnection files
                    ? new FileTransfer(files, job).write(loads)
                    : new TableTransfer((TableConnection) routing.connection(), job).write(loads);
            context.countRecords(report.total());
        } catch (CulpritException refused) {
            // Its culprits are the documents, of which the engine knows nothing.
            throw new DataException(input.name() + ": " + refused.getMessage(), refused);
        }
        return loads.stream()
                .map(load -> routing.isInMemory() ? ownPart(load) : load.target())
                .toList();
    }

    /** Several inputs may share a table in memory. Each sends on only its own rows, or later steps would repeat some. */
    private Resource ownPart(Load load) {
        Resource own = load.target()
                .withContent(load.sources().get(0).content())
                .withDefinition(settings.destination().definition());
        return isEnriched() ? own : own.withMediaType(documentType);
    }

    private Resource rowsOf(Route route) {
        String name = settings.column().render(withTarget(route));
        List<Column> columns = new ArrayList<>(isEnriched() ? types.header().columns() : List.of());
        if (columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(name))) {
            throw new DataException(
                    input.name() + " has a column \"" + name + "\" already. Give another target-column-name.");
        }
        columns.add(new Column(name, ColumnType.TEXT));
        Schema schema = isEnriched() ? types.header().withColumns(columns) : Schema.of(columns);
        return context.newRows(
                route.target().name(), schema, spool -> pressFor(route).intoRows(spool));
    }

    private Press pressFor(Route route) {
        if (lists == null) {
            lists = ModelVariables.read(settings.modelVariables(), context);
        }
        Variables all = withTarget(route);
        // In a document, a missing column called name must not turn into the file's name.
        Variables prefixed =
                name -> RecordVariables.mayGive(name) ? blueprint.variables().find(name) : all.find(name);
        Model model =
                new Model(route.records(), types, new Model.Surroundings(lists, prefixed, context, settings.strict()));
        return new Press(blueprint, settings.kind(), model, input, this::counted);
    }

    private void counted() {
        if (++documents % 1000 == 0) {
            context.progress(input, documents);
        }
    }

    private Variables withTarget(Route route) {
        return new Attributes(route.target())
                .variables()
                .prefixed("target", "tar")
                .or(variables);
    }

    private boolean isEnriched() {
        return settings.kind() == TargetKind.ENRICHED_INPUTS;
    }

    private boolean isBegun(Route route) {
        boolean shared = !settings.destination().dependsOnInput(routing.connection());
        return begun.contains(address(route))
                || (context.remainder().addsToTarget(shared) && route.target().exists());
    }

    private static String address(Route route) {
        return route.target().content().absolutePath();
    }

    private static String path(Route route) {
        return route.target().uri().path();
    }
}
