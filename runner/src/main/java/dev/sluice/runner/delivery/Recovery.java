package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.UrlWatch;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Subject;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds again what earlier runs left open, whether they were killed, failed or were asked to stop. */
public final class Recovery {
    private static final String NOT_SELECTED = "the pipeline no longer selects it";

    private final RunScope scope;
    private final Ledger ledger;
    private final Settlement settlement;

    public Recovery(RunScope scope, Ledger ledger, Settlement settlement) {
        this.scope = scope;
        this.ledger = ledger;
        this.settlement = settlement;
    }

    /** Settles those that were decided, and gives those that must go through the steps again, in their order. */
    public List<Delivery> recover() {
        List<OpenDelivery> left = withoutUnreachable(scope.outages().endureFor(Outages.JOURNAL, ledger::leftOpen));
        Optional<Map<String, Resource>> selected = scope.outages().endureFor(scope.supplierName(), () -> {
            left.forEach(open -> requireMounted(open.subject().uri()));
            return left.stream().anyMatch(Recovery::needsTheSelection) ? selectedByAddress() : Optional.empty();
        });
        List<Delivery> again = new ArrayList<>();
        List<OpenDelivery> stale = new ArrayList<>();
        for (OpenDelivery open : left) {
            Optional<Delivery> restored =
                    scope.outages().endureFor(scope.supplierName(), () -> restore(open, selected));
            restored.ifPresent(ledger::hold);
            restored.ifPresentOrElse(open.decision().isPresent() ? settlement::add : again::add, () -> stale.add(open));
        }
        ledger.forget(stale);
        settlement.flush();
        return again;
    }

    /** Were such a delivery left open, its window would run without it, and that receipt would later pass for its own. */
    private List<OpenDelivery> withoutUnreachable(List<OpenDelivery> left) {
        Map<Boolean, List<OpenDelivery>> byReach = left.stream()
                .collect(Collectors.partitioningBy(
                        open -> isReachable(open.subject().uri())));
        List<OpenDelivery> unreachable = byReach.getOrDefault(false, List.of());
        unreachable.forEach(open -> warnOf(open, "its connection is no longer declared"));
        ledger.forget(unreachable);
        return byReach.getOrDefault(true, List.of());
    }

    private Optional<Map<String, Resource>> selectedByAddress() {
        return supplier()
                .flatMap(step -> step.selected(context()))
                .map(all -> all.stream()
                        .collect(Collectors.toMap(
                                each -> each.content().absolutePath(), each -> each, (first, second) -> first)));
    }

    /** Empty for a source that has changed, or that the pipeline, as it is now, would not take. */
    private Optional<Delivery> restore(OpenDelivery open, Optional<Map<String, Resource>> selected) {
        Subject subject = open.subject();
        Resource found = locate(subject.uri(), selected)
                .map(each -> each.withGroups(subject.groups()))
                .orElse(null);
        if (found == null) {
            warnOf(open, NOT_SELECTED);
            return Optional.empty();
        }
        if (subject instanceof Subject.Page page) {
            return Optional.of(restorePage(open, page, found));
        }
        if (open.decision().isPresent()) {
            return Optional.of(restoreSource(open, found, !found.isFile()));
        }
        if (!found.exists()) {
            return Optional.empty();
        }
        Resource match =
                selected.isEmpty() ? found : selected.get().get(found.content().absolutePath());
        if (match == null) {
            warnOf(open, NOT_SELECTED);
            return Optional.empty();
        }
        return Optional.of(restoreSource(open, match, true)).filter(Delivery::isIntact);
    }

    /** Only the pipeline knows the secrets that the journal has left out of a URL. */
    private Optional<Resource> locate(DataUri source, Optional<Map<String, Resource>> selected) {
        Resource found = scope.catalog().resolve(source);
        if (!(source.isRedacted() && found.isRuntime())) {
            return Optional.of(found);
        }
        return selected.stream()
                .flatMap(all -> all.values().stream())
                .filter(each -> each.uri().redacted().equals(source))
                .findFirst();
    }

    private Delivery restorePage(OpenDelivery open, Subject.Page page, Resource table) {
        Offer.Page offered = new Offer.Page(table, page.ticket(), page.end());
        Resource rows = supplier()
                .filter(step -> open.decision().isEmpty())
                .map(step -> step.reopen(step.describe(table, table.uri(), context()), offered, context()))
                .orElse(table);
        return new Delivery(open, new Offer.Page(rows, page.ticket(), page.end()));
    }

    /** A file that is only to be removed is not {@code described}, which might fail under an edited pipeline. */
    private Delivery restoreSource(OpenDelivery open, Resource found, boolean described) {
        Resource now = found.exists() ? found.withContent(pinned(found.content())) : found;
        Resource resource = supplier()
                .filter(step -> described && now.exists())
                .map(step -> step.describe(now, context()))
                .orElse(now);
        return new Delivery(open, new Offer.Source(resource, Optional.empty()));
    }

    private boolean isReachable(DataUri source) {
        return source.isUrl() || scope.catalog().connectionNames().containsAll(source.connections());
    }

    private static Content pinned(Content source) {
        return UrlWatch.canFollow(source)
                ? new UrlWatch().look(source, absence -> {}).orElse(source)
                : source.pinned();
    }

    /** Files on a share that is not mounted yet have not vanished, and their receipts must be kept. */
    private void requireMounted(DataUri source) {
        if (scope.catalog().connection(source.connection()) instanceof FileConnection files && !files.isFolder("")) {
            throw new UnavailableException(source + " was being delivered, and the folder of " + source.connection()
                    + " is missing. Mount it, or create it if it was removed.");
        }
    }

    private void warnOf(OpenDelivery open, String reason) {
        scope.listener()
                .warned(
                        scope.supplierName(),
                        open.subject().uri() + " was being delivered, but " + reason + ". It stays, and is forgotten.");
    }

    private Optional<SupplierStep> supplier() {
        return scope.pipeline().supplier().map(NamedStep::step);
    }

    private RunContext context() {
        return new ScopedContext(scope, scope.supplierName());
    }

    private static boolean needsTheSelection(OpenDelivery open) {
        return open.subject().uri().isRedacted()
                || (open.subject() instanceof Subject.Source && open.decision().isEmpty());
    }
}
