package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.runner.journal.Subject;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Removes a group of sources and their markers. One that cannot be removed holds up none of the others. */
public final class SourceRemover {
    private final RunScope scope;
    private final Map<String, Removal> removals = new HashMap<>();

    SourceRemover(RunScope scope) {
        this.scope = scope;
    }

    /** Drops or empties what is at the path now, for something that no delivery follows. It may be repeated. */
    public static void removeNow(Connection connection, String path, Disposal disposal, String token) {
        Removal removal = connection.removal();
        removeBy(removal, connection, path, disposal, token);
        removal.sync();
    }

    /** As {@link #removeNow}, for one of many: the caller syncs the connection's removal after the last. */
    public static void removeBy(Removal removal, Connection connection, String path, Disposal disposal, String token) {
        Content content = connection.resolve(path);
        removal.purge(path, token);
        if (content.exists()) {
            content.pinned().fingerprint().ifPresent(state -> takeAway(removal, path, state, disposal, token));
            removal.purge(path, token);
        }
    }

    /** Gives those that failed. */
    Map<Delivery, SluiceException> detach(List<Delivery> deliveries) {
        return durably(deliveries, delivery -> {
            // After a pause, what has the name now may be another node's delivery.
            scope.outages().endure(Outages.JOURNAL, scope.tenure()::requireHeld);
            detach(delivery);
        });
    }

    /** Gives those that failed. Deleting is mostly waiting for a disk or a network, so many are deleted side by side. */
    Map<Delivery, SluiceException> purge(List<Delivery> deliveries) {
        Map<Delivery, SluiceException> failures = new LinkedHashMap<>();
        Shares.sideBySide(deliveries, share -> {
                    // A removal is for one thread.
                    SourceRemover own = new SourceRemover(scope);
                    return own.durably(share, own::purge);
                })
                .forEach(failures::putAll);
        return failures;
    }

    private void detach(Delivery delivery) {
        Subject.Source source = delivery.source().orElseThrow();
        Disposal disposal = delivery.decision().orElseThrow().disposal();
        if (!takeAway(removalOf(source.uri()), source.uri().path(), source.fingerprint(), disposal, delivery.id())) {
            scope.listener()
                    .warned(scope.supplierName(), source.uri() + " has changed since it was read, so it stays.");
            return;
        }
        source.marker()
                .ifPresent(marker -> removalOf(marker.uri())
                        .detach(marker.uri().path(), marker.fingerprint(), markerToken(delivery)));
    }

    private void purge(Delivery delivery) {
        Subject.Source source = delivery.source().orElseThrow();
        removalOf(source.uri()).purge(source.uri().path(), delivery.id());
        source.marker()
                .ifPresent(marker -> removalOf(marker.uri()).purge(marker.uri().path(), markerToken(delivery)));
    }

    private Map<Delivery, SluiceException> durably(List<Delivery> deliveries, Consumer<Delivery> action) {
        Map<Delivery, SluiceException> failures = new LinkedHashMap<>();
        for (Delivery delivery : deliveries) {
            try {
                action.accept(delivery);
            } catch (SluiceException failure) {
                failures.put(delivery, failure);
            }
        }
        try {
            removals.values().forEach(Removal::sync);
        } catch (SluiceException failure) {
            deliveries.forEach(delivery -> failures.putIfAbsent(delivery, failure));
        }
        return failures;
    }

    private Removal removalOf(DataUri uri) {
        return removals.computeIfAbsent(
                uri.connection(), name -> scope.catalog().connection(name).removal());
    }

    private static boolean takeAway(Removal removal, String path, Fingerprint state, Disposal disposal, String token) {
        return disposal == Disposal.TRUNCATE ? removal.empty(path, state, token) : removal.detach(path, state, token);
    }

    private static String markerToken(Delivery delivery) {
        return delivery.id() + "-marker";
    }
}
