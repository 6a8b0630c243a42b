package dev.sluice.operations.select;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.Fetcher;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.cursor.Cursor;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.spi.supply.Poller;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A checked {@code select}. */
record SelectStep(
        ProcessingType processingType,
        Selection selection,
        Description description,
        TakingRules rules,
        Optional<Cursor> cursor)
        implements SupplierStep {

    @Override
    public Poller open(SupplyContext context) {
        if (cursor.isEmpty()) {
            return new SourcePoller(this, context);
        }
        Supplier<List<Resource>> tables = () ->
                find(context).stream().map(table -> describe(table, context)).toList();
        return cursor.get().follow(tables, processingType, context);
    }

    @Override
    public OnSuccess onSuccess() {
        return selection.onSuccess();
    }

    @Override
    public boolean movesCursor() {
        return cursor.isPresent();
    }

    /** Only files that are each taken once, and each by itself, can go to different nodes. */
    @Override
    public Division division(Catalog catalog) {
        boolean plainFiles = selection.selectors().stream()
                .allMatch(selector -> selector.executable().isEmpty()
                        && !selection.mayMeetManifests(selector)
                        && !selector.isUrl()
                        && catalog.connection(selector.connection()) instanceof FileConnection folder
                        && !(folder instanceof Fetcher));
        boolean repeats = rules.redeliver() && onSuccess() instanceof OnSuccess.Keep;
        return plainFiles && !movesCursor() && !repeats && !rules.mayShareMarkers()
                ? Division.BY_SOURCE
                : Division.NONE;
    }

    @Override
    public Set<String> sourceConnections() {
        return movesCursor()
                ? Set.of()
                : selection.selectors().stream()
                        .filter(selector -> selector.executable().isEmpty())
                        .map(DataUri::connection)
                        .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Optional<List<Resource>> selected(RunContext context) {
        return Optional.of(selection.find(context.catalog(), false));
    }

    @Override
    public Resource describe(Resource found, RunContext context) {
        return description.applyTo(found, context);
    }

    @Override
    public Resource describe(Resource standIn, DataUri offered, RunContext context) {
        return describe(
                selection
                        .described(offered, context.catalog())
                        .map(standIn::describedAs)
                        .orElse(standIn),
                context);
    }

    @Override
    public Resource reopen(Resource source, Offer.Page page, RunContext context) {
        return movesCursor() ? Cursor.reopen(source, page) : SupplierStep.super.reopen(source, page, context);
    }

    /** Whether files may be on their way in. A batch that only reads takes what it is pointed at. */
    boolean watchesAnInbox(SupplyContext context) {
        return processingType == ProcessingType.STREAM || context.removesSources();
    }

    /** What is there at the first look of a poll, which in a batch is when an empty selection shows. */
    List<Resource> find(SupplyContext context) {
        List<Resource> found = findAgain(context);
        if (processingType == ProcessingType.BATCH) {
            selection.reportMissing(found, context);
        }
        return found;
    }

    List<Resource> findAgain(SupplyContext context) {
        List<Resource> found = selection.find(context.catalog(), watchesAnInbox(context));
        if (processingType == ProcessingType.STREAM) {
            // A resource manifest may describe a file that has yet to come.
            found.removeIf(each -> each.isFile() && each.content().fingerprint().isEmpty() && !each.exists());
        }
        return found;
    }
}
