package dev.sluice.runner.flow;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Output;
import dev.sluice.runner.delivery.Delivery;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Traces the outputs of a batch step to the deliveries that they came from. */
final class BatchOutputs {
    private final Stage stage;
    private final IdentityHashMap<Resource, Item> inputs = new IdentityHashMap<>();
    private final List<Delivery> all;
    private final Map<String, Integer> keyCounts = new HashMap<>();

    private BatchOutputs(Stage stage, List<Item> given) {
        this.stage = stage;
        given.forEach(item -> inputs.putIfAbsent(item.resource(), item));
        this.all = deliveriesOf(given.stream());
    }

    static List<Item> of(List<Output> outputs, Stage stage, List<Item> given) {
        return outputs.stream().map(new BatchOutputs(stage, given)::itemOf).toList();
    }

    /** Keys go by URI and not by position, which shifts when a window runs again without its culprit. */
    private Item itemOf(Output output) {
        if (output.role() == Output.Role.INPUT) {
            Item input = inputFor(output.resource());
            return input.withKey(distinct(input.key()));
        }
        List<Item> origins = output.origins().stream().map(this::inputFor).toList();
        List<Delivery> deliveries = origins.isEmpty() ? all : deliveriesOf(origins.stream());
        return Item.made(
                output,
                deliveries,
                distinct(stage.receiptName() + ">" + output.resource().uri()),
                output.role() == Output.Role.ENRICHED && origins.stream().anyMatch(Item::isPart),
                origins.stream().anyMatch(Item::standsForSource));
    }

    private String distinct(String key) {
        int count = keyCounts.merge(key, 1, Integer::sum);
        return count == 1 ? key : key + "/" + stage.receiptName() + ":" + count;
    }

    private Item inputFor(Resource resource) {
        Item input = inputs.get(resource);
        if (input == null) {
            throw new IllegalStateException(
                    stage.name() + " names " + resource + " as an input, which it was not given");
        }
        return input;
    }

    private static List<Delivery> deliveriesOf(Stream<Item> items) {
        return items.flatMap(item -> item.deliveries().stream()).distinct().toList();
    }
}
