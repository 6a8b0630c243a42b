package dev.sluice.operations.drop;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.LinkedTables;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.RowContent;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops or empties its inputs. Files are left to settlement, which survives a crash. Tables are not, since it takes
 * them one at a time, and those that refer to one another must go in one transaction. A table that is to be
 * archived is left to it all the same, or its rows would be gone before they were copied.
 *
 * @param removesSources whether there may be supplied files among the inputs
 */
record RemovalStep(Disposal disposal, boolean cascade, boolean removesSources) implements BatchStep {
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "`stream` takes each input as it comes, so that their order is up to the supplier.");

    static final ArgumentSpec ARGUMENTS = ArgumentSpec.of(PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT);

    static Step of(Disposal disposal, boolean cascade, Arguments arguments, BuildContext context) {
        return new RemovalStep(disposal, cascade, context.maySupplyFiles()).as(arguments.get(PROCESSING_TYPE));
    }

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        Map<String, List<Resource>> tables = new LinkedHashMap<>();
        for (Resource input : inputs) {
            if (!input.content().isAddressable()
                    || input.isRuntime()
                    || input.uri().executable().isPresent()) {
                throw new InvalidException(input + " is not a file or a whole table, so there is nothing to "
                        + Spelling.of(disposal) + ". Put this step behind one that sends those on.");
            }
            if (context.awaitsArchive(input)) {
                context.dispose(input, disposal);
            } else if (!(input.content() instanceof ByteContent file)) {
                tables.computeIfAbsent(input.uri().connection(), name -> new ArrayList<>())
                        .add(input);
            } else if (file.exists() && (disposal == Disposal.DROP || file.size() > 0)) {
                context.dispose(input, disposal);
            }
        }
        tables.forEach((name, ofOne) -> remove(context.catalog().connection(name), ofOne, context));
        return inputs.stream().map(Output::input).toList();
    }

    private void remove(Connection connection, List<Resource> tables, StepContext context) {
        List<String> paths = tables.stream().map(table -> table.uri().path()).toList();
        Cancellation cancellation = context.catalog().cancellation();
        if (!(connection instanceof LinkedTables database)) {
            paths.forEach(path -> removeAlone(connection, path, context.stepName()));
        } else if (disposal == Disposal.DROP) {
            database.drop(paths, cascade, cancellation);
        } else {
            database.truncate(paths, cascade, cancellation);
            tables.stream()
                    .filter(table -> table.content() instanceof RowContent rows && rows.isView())
                    .forEach(view -> context.warn(view + " is a view, which has no rows of its own to remove."));
        }
    }

    private void removeAlone(Connection connection, String path, String token) {
        Removal removal = connection.removal();
        connection.resolve(path).pinned().fingerprint().ifPresent(state -> {
            if (disposal == Disposal.DROP) {
                removal.detach(path, state, token);
            } else {
                removal.empty(path, state, token);
            }
            removal.purge(path, token);
            removal.sync();
        });
    }
}
