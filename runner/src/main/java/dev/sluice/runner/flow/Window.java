package dev.sluice.runner.flow;

import dev.sluice.operations.value.Scope;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.BuiltInRoots;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The items that wait for the first batch step. */
final class Window {
    private final String id;
    private final boolean recovered;
    private final Duration openedAt;
    private final List<Item> items = new ArrayList<>();
    private final Set<Delivery> deliveries = new LinkedHashSet<>();

    /** A {@code recovered} window is in the journal already, and steps may have receipts for it. */
    Window(String id, boolean recovered, Duration openedAt) {
        this.id = id;
        this.recovered = recovered;
        this.openedAt = openedAt;
    }

    /** Whether this is the first item of its delivery here. Before the first batch step, an item has just one. */
    boolean add(Item item) {
        items.add(item);
        return deliveries.addAll(item.deliveries());
    }

    String id() {
        return id;
    }

    boolean isRecovered() {
        return recovered;
    }

    Duration openedAt() {
        return openedAt;
    }

    List<Item> items() {
        return items;
    }

    Set<Delivery> deliveries() {
        return deliveries;
    }

    List<DeliveryLog.Member> members() {
        return items.stream()
                .map(item -> {
                    String delivery = item.deliveries().get(0).id();
                    return new DeliveryLog.Member(delivery, item.keyWithin(delivery));
                })
                .toList();
    }

    /**
     * What expressions know of it. A stream's window starts with the interval in which it got its first resource, and a batch's with the run.
     */
    Scope names(RunScope scope) {
        Instant end = scope.time().clock().instant();
        Instant start = scope.startTime();
        Duration interval = scope.setting(Settings.WINDOW_INTERVAL);
        if (scope.isStream()) {
            Instant opened = end.minus(scope.time().elapsed().minus(openedAt()));
            start = interval.isZero()
                    ? opened
                    : start.plus(interval.multipliedBy(
                            Duration.between(start, opened).dividedBy(interval)));
        }
        return BuiltInRoots.window(start, end, items().size());
    }
}
