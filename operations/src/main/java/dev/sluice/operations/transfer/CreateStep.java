package dev.sluice.operations.transfer;

import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.resource.References;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.NewStructure;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.naming.Targets;
import dev.sluice.operations.transfer.table.TablePreparer;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A checked {@code create}. */
record CreateStep(Settings settings, boolean cascade) implements BatchStep {
    @Override
    public Optional<String> target() {
        return Optional.of(settings.target().toString());
    }

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        Instant start = context.clock().instant();
        Connection connection = context.catalog().connection(settings.target().connection());
        Targets targets = Targets.of(settings.destination(), context);
        Set<Resource> given = Set.copyOf(inputs);
        List<Load> loads = plan(inputs, targets, context);
        LoadReport report = loads.isEmpty() ? new LoadReport() : create(loads, connection, context);
        return switch (settings.outputType()) {
            case INPUTS -> inputs.stream().map(Output::input).toList();
            case TARGETS ->
                loads.stream()
                        .filter(load -> load.target().exists())
                        .map(load -> Output.target(load.target(), among(given, load.sources())))
                        .toList();
            case RESULTS -> {
                Results results = new Results(new Plan(loads, Map.of(), Map.of()), report, settings, targets, context);
                yield List.of(results.of(
                        inputs, Duration.between(start, context.clock().instant())));
            }
        };
    }

    /** Inputs that share a target give it types that hold the values of them all. */
    private List<Load> plan(List<Resource> inputs, Targets targets, StepContext context) {
        References references = new References(inputs, context.catalog());
        List<Resource> sources = new ArrayList<>(inputs);
        if (cascade) {
            sources.addAll(references.missingTables());
        }
        Set<Resource> given = Set.copyOf(inputs);
        Map<DataUri, List<Resource>> byTarget = new LinkedHashMap<>();
        for (Resource source : references.inCreateOrder(sources)) {
            byTarget.computeIfAbsent(
                            targets.of(source, context.variables(source)).uri(), uri -> new ArrayList<>())
                    .add(source);
        }
        return byTarget.values().stream()
                .map(shared -> new Load(
                        targets.of(shared.get(0), context.variables(shared.get(0))),
                        shared,
                        among(given, shared).isEmpty() ? IfExists.PASS_OVER : IfExists.FAIL))
                .toList();
    }

    private LoadReport create(List<Load> loads, Connection connection, StepContext context) {
        LoadReport report = new LoadReport();
        List<Load> wanted = loads.stream()
                .filter(load ->
                        load.ifExists() == IfExists.FAIL || !load.target().exists())
                .toList();
        try (Transaction transaction = connection.begin(context.write(connection))) {
            if (transaction.committedBefore().isEmpty()) {
                for (Load load : wanted) {
                    if (load.ifExists() == IfExists.FAIL) {
                        report.forTarget(load, () -> create(load, connection, transaction, report));
                    } else {
                        // A table that was brought along is no input, and so cannot be a culprit.
                        create(load, connection, transaction, report);
                    }
                }
                report.commit(transaction, wanted, Oversight.NONE);
            }
        }
        return report;
    }

    private void create(Load load, Connection connection, Transaction transaction, LoadReport report) {
        if (load.target().exists()) {
            throw new DataException("Cannot create " + load.target() + ", which exists already. Drop it first.");
        }
        if (connection instanceof TableConnection database && transaction instanceof TableTransaction tables) {
            new TablePreparer(database, tables, settings.rules(), report)
                    .prepare(load.path(), load.sources(), IfExists.FAIL);
        } else {
            createFile(load, (FileTransaction) transaction, report);
        }
        load.sources().forEach(source -> report.loaded(source, 0));
    }

    private void createFile(Load load, FileTransaction files, LoadReport report) {
        Resource file = load.target();
        Format format = file.format();
        Optional<Schema> structure =
                new NewStructure(settings.rules(), file.toString(), names -> names, report).from(load.sources());
        if (structure.isPresent() && !report.hasCulprits()) {
            try (OutputStream out = files.write(load.path(), FileTransaction.Placement.NEW);
                    RowWriter writer =
                            format.write(out, structure.get(), file.definition().attributes())) {
                writer.finish();
            } catch (IOException fault) {
                throw new UnavailableException(file + " cannot be written: " + fault.getMessage() + ".", fault);
            }
        }
    }

    private static List<Resource> among(Set<Resource> inputs, List<Resource> sources) {
        return sources.stream().filter(inputs::contains).toList();
    }
}
