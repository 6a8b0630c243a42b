package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Offer;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Subject;
import dev.sluice.runner.manifest.NamedStep;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds again what earlier runs left open, whether they were killed, failed or were asked to stop. */
public final class Recovery {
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
        List<Delivery> again = new ArrayList<>();
        List<Delivery> stale = new ArrayList<>();
        for (OpenDelivery open : scope.outages().endureFor(Outages.JOURNAL, ledger::leftOpen)) {
            if (!isReachable(open.subject().uri())) {
                continue;
            }
            Delivery delivery = scope.outages().endureFor(scope.supplierName(), () -> restore(open));
            ledger.hold(delivery);
            if (open.decision().isPresent()) {
                settlement.add(delivery);
            } else if (scope.outages().endureFor(scope.supplierName(), delivery::isIntact)) {
                again.add(delivery);
            } else {
                stale.add(delivery);
            }
        }
        ledger.abandon(stale);
        settlement.flush();
        return again;
    }

    private boolean isReachable(DataUri source) {
        if (scope.catalog().connectionNames().containsAll(source.connections())) {
            return true;
        }
        scope.listener()
                .warned(
                        scope.supplierName(),
                        source + " was being delivered, but its connection is no longer"
                                + " declared. It is forgotten.");
        return false;
    }

    private Delivery restore(OpenDelivery open) {
        Subject subject = open.subject();
        requireMounted(subject.uri());
        Resource found = scope.catalog().resolve(subject.uri()).withGroups(subject.groups());
        RunContext context = new ScopedContext(scope, scope.supplierName());
        Optional<SupplierStep> supplier = scope.pipeline().supplier().map(NamedStep::step);
        if (subject instanceof Subject.Page page) {
            Offer.Page offered = new Offer.Page(found, page.ticket(), page.end());
            Resource rows = open.decision().isPresent()
                    ? found
                    : supplier.map(step -> step.reopen(step.describe(found, context), offered, context))
                            .orElse(found);
            return new Delivery(open, new Offer.Page(rows, page.ticket(), page.end()));
        }
        Resource now = found.exists() ? found.withContent(found.content().pinned()) : found;
        Resource described =
                now.exists() ? supplier.map(step -> step.describe(now, context)).orElse(now) : now;
        return new Delivery(open, new Offer.Source(described, Optional.empty()));
    }

    /** Files on a share that is not mounted yet have not vanished, and their receipts must be kept. */
    private void requireMounted(DataUri source) {
        if (scope.catalog().connection(source.connection()) instanceof FileConnection files && !files.isFolder("")) {
            throw new UnavailableException(source + " was being delivered, and the folder of " + source.connection()
                    + " is missing. Mount it, or create it if it was removed.");
        }
    }
}
