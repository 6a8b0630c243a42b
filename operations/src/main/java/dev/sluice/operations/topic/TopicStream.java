package dev.sluice.operations.topic;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.topic.ValueFormat;
import dev.sluice.connections.uri.Glob;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Poller;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Some topics of one connection, and how their messages are read.
 *
 * @param group empty for the pipeline's name
 * @param attributes with which the values are read
 */
public record TopicStream(
        String connection, List<Glob> topics, Optional<String> group, ValueFormat format, Arguments attributes) {

    /** {@code describe} says of each resource what its step has to say. */
    public Poller follow(UnaryOperator<Resource> describe, SupplyContext context) {
        return new TopicPoller(this, describe, context);
    }
}
