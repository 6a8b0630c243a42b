package dev.sluice.runner.pipeline;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A pipeline that passed every check. It can be run any number of times.
 *
 * @param file its manifest, as an absolute path; empty when it was built by a command
 * @param folder the connection {@code md}
 * @param supplier empty when the first step is not one: the pipeline then runs once, with no input
 * @param steps the steps after the supplier
 * @param values the constants of its store
 */
public record Pipeline(
        String name,
        Optional<Path> file,
        Path folder,
        Settings settings,
        Optional<NamedStep<SupplierStep>> supplier,
        List<NamedStep<Intermediate>> steps,
        MapValue values,
        Optional<ResultsSettings> results) {

    public ProcessingType processingType() {
        return supplier.map(first -> first.step().processingType()).orElse(ProcessingType.BATCH);
    }

    /** The supplier and the steps after it, each group followed by its own. */
    public List<NamedStep<?>> allSteps() {
        return Stream.<NamedStep<?>>concat(supplier.stream(), steps.stream().flatMap(NamedStep::withInnerSteps))
                .toList();
    }

    /** Whether a run may drop, empty or archive what is supplied. */
    public boolean removesSources() {
        return supplier.filter(first -> !(first.step().onSuccess() instanceof OnSuccess.Keep))
                        .isPresent()
                || steps.stream().anyMatch(each -> each.step().removesSources());
    }

    /** Whether a run leaves its sources in another state, and so needs the journal and receipts. */
    public boolean settlesSources() {
        return processingType() == ProcessingType.STREAM
                || removesSources()
                || supplier.filter(first -> first.step().movesCursor()).isPresent();
    }

    public Pipeline withSettings(Settings newSettings) {
        return new Pipeline(name, file, folder, newSettings, supplier, steps, values, results);
    }

    public Pipeline withResults(ResultsSettings newResults) {
        return new Pipeline(name, file, folder, settings, supplier, steps, values, Optional.of(newResults));
    }

    /** The same, with the store's values in its supplier's arguments. */
    public Pipeline withRenderedSupplier(Scope store, Cancellation cancellation) {
        Optional<NamedStep<SupplierStep>> rendered = supplier.map(first -> new NamedStep<>(
                first.name(),
                first.operation(),
                first.rendered(SupplierStep.class, store, cancellation),
                first.when(),
                Optional.empty()));
        return new Pipeline(name, file, folder, settings, rendered, steps, values, results);
    }
}
