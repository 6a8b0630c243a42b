package dev.sluice.runner.api;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.operations.value.MapValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A step or a group as it was when it was added. It has no line, so problems place it by its number. */
record Part(String operation, MapValue keys, Optional<List<Part>> steps) {

    /** {@code prefix} is what stands before a step's number: <code>report, step </code>. */
    static Node listOf(List<Part> parts, String prefix, Position owner) {
        List<Node> nodes = new ArrayList<>();
        for (Part part : parts) {
            nodes.add(part.toNode(prefix + (nodes.size() + 1)));
        }
        return new Node.Sequence(nodes, owner);
    }

    private Node toNode(String number) {
        Position position = Position.of(number + " (" + operation + ")");
        Map<String, Node> entries = new LinkedHashMap<>();
        keys.entries().forEach((key, value) -> entries.put(key, PlainValues.toNode(value, position)));
        steps.ifPresent(inner -> entries.put("steps", listOf(inner, number + ".", position)));
        return PlainValues.mapping(entries, position);
    }
}
