package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Output;
import dev.sluice.runner.delivery.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A resource on its way between two steps.
 *
 * @param deliveries those that it came from
 * @param key the same each time that its delivery or window is run, and no other item's there
 * @param isPart whether it is, or was made from, one of the pieces into which a step took something apart
 * @param standsForSource whether it holds the records that were supplied, so that to remove it is to remove their source
 */
record Item(
        Resource resource, Kind kind, List<Delivery> deliveries, String key, boolean isPart, boolean standsForSource) {

    /** What the item is, which decides what a failure on it costs. */
    enum Kind {
        /** The resource of its one delivery. */
        SUPPLIED,
        TARGET,
        PIECE,
        COMPUTED;

        /** Whether it is parked itself, and its sources go on. */
        boolean standsAlone() {
            return this == PIECE || this == COMPUTED;
        }

        /** Whether a step wrote it, so that to drop it is to remove that file or table. */
        boolean isWritten() {
            return this == TARGET || this == PIECE;
        }
    }

    /**
     * A stream step sends a target on for each input that it wrote there. A batch step would read all of its rows that
     * many times, so it gets the target once, as coming from all of those deliveries.
     */
    static List<Item> withEachTargetOnce(List<Item> items) {
        Map<DataUri, List<Item>> byTarget = items.stream()
                .filter(item -> item.kind == Kind.TARGET)
                .collect(groupingBy(item -> item.resource.uri()));
        List<Item> once = new ArrayList<>();
        for (Item item : items) {
            if (item.kind != Kind.TARGET) {
                once.add(item);
            } else if (byTarget.containsKey(item.resource.uri())) {
                once.add(item.merged(requireNonNull(byTarget.remove(item.resource.uri()))));
            }
        }
        return once;
    }

    /** Its key goes by the target, so that it stays the same if a window runs again with fewer of them. */
    private Item merged(List<Item> same) {
        List<Delivery> all = same.stream()
                .flatMap(item -> item.deliveries.stream())
                .distinct()
                .toList();
        return new Item(resource, kind, all, ">" + resource.uri(), isPart, standsForSource);
    }

    static Item supplied(Delivery delivery) {
        return new Item(delivery.resource(), Kind.SUPPLIED, List.of(delivery), delivery.id(), false, true);
    }

    /** What a step wrote to memory is gone with its delivery, so it counts as computed. */
    static Item made(Output output, List<Delivery> deliveries, String key, boolean ofPart, boolean ofSource) {
        boolean lasts = output.role() == Output.Role.TARGET
                && !output.resource().uri().connection().equals(Catalog.MEMORY);
        Kind otherwise = output.role() == Output.Role.PIECE ? Kind.PIECE : Kind.COMPUTED;
        boolean isPart = ofPart || output.role() == Output.Role.PIECE || output.role() == Output.Role.RECORDS;
        boolean sameRecords = output.role() == Output.Role.RECORDS || output.role() == Output.Role.ENRICHED;
        return new Item(
                output.resource(), lasts ? Kind.TARGET : otherwise, deliveries, key, isPart, ofSource && sameRecords);
    }

    Item withKey(String other) {
        return new Item(resource, kind, deliveries, other, isPart, standsForSource);
    }

    /**
     * The output of a stream step that was given this item. The first keeps its key, so that adding a step which only
     * passes resources on changes no receipt.
     */
    Item child(Output output, Stage stage, int ordinal) {
        String childKey = ordinal == 0 ? key : key + "/" + stage.receiptName() + ":" + ordinal;
        return output.role() == Output.Role.INPUT
                ? withKey(childKey)
                : made(output, deliveries, childKey, isPart && output.role() != Output.Role.TARGET, standsForSource);
    }

    /** Its key within a unit: empty for a delivery's own resource. */
    String keyWithin(String unit) {
        return key.startsWith(unit) ? key.substring(unit.length()) : "/" + key;
    }

    /** The hold on its messages, if it is those messages as they were supplied. */
    Optional<Hold> wholeHold() {
        return kind == Kind.SUPPLIED ? deliveries.get(0).hold() : Optional.empty();
    }

    /** False once its sources were parked or discarded for another of their items, or have changed. */
    boolean isLive() {
        Predicate<Delivery> counts = kind.standsAlone() ? delivery -> !delivery.isAbandoned() : Delivery::isUndecided;
        return deliveries.isEmpty() || deliveries.stream().anyMatch(counts);
    }
}
