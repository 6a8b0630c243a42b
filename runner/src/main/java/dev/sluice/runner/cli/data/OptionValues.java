package dev.sluice.runner.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.InvalidException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the texts of an option into the value that a manifest would have in their place. */
final class OptionValues {
    private OptionValues() {}

    static boolean isMap(Shape shape) {
        return shape instanceof Shape.MapOf || shape instanceof Shape.Group || shape instanceof Shape.Named;
    }

    /** @param texts one for each time that the option was given */
    static Node read(Shape shape, List<String> texts, Position option) {
        if (isMap(shape)) {
            return map(texts, option);
        }
        if (shape instanceof Shape.ListOf list) {
            return list(list.item(), texts, option);
        }
        String text = texts.get(0);
        boolean structured = shape instanceof Shape.Either && isInline(text);
        return structured ? yaml(text, option) : new Node.Scalar(text, true, option);
    }

    /** Each text is a map in YAML, or {@code KEY=VALUE}. A key that is given several times has a list. */
    static Node.Mapping map(List<String> texts, Position option) {
        List<Node.Entry> entries = new ArrayList<>();
        Map<String, List<Node>> pairs = new LinkedHashMap<>();
        for (String text : texts) {
            String[] parts = text.split("=", 2);
            if (parts.length == 2 && !text.startsWith("{")) {
                Node value = isInline(parts[1]) ? yaml(parts[1], option) : new Node.Scalar(parts[1], true, option);
                pairs.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(value);
            } else if (yaml(text, option) instanceof Node.Mapping mapping) {
                entries.addAll(mapping.entries());
            } else {
                throw new InvalidException(
                        option + ": \"" + text + "\" has no value. Write KEY=VALUE, or '{KEY: VALUE}'.");
            }
        }
        pairs.forEach((key, values) ->
                entries.add(entry(key, values.size() == 1 ? values.get(0) : new Node.Sequence(values, option))));
        return new Node.Mapping(entries, option);
    }

    static Node.Entry entry(String key, Node value) {
        return new Node.Entry(new Node.Scalar(key, true, value.position()), value);
    }

    /** Each text is a list in YAML, or one item. */
    private static Node list(Shape item, List<String> texts, Position option) {
        List<Node> items = new ArrayList<>();
        for (String text : texts) {
            if (isList(text) && yaml(text, option) instanceof Node.Sequence sequence) {
                items.addAll(sequence.items());
            } else {
                items.add(read(item, List.of(text), option));
            }
        }
        return new Node.Sequence(items, option);
    }

    /** Both ends count, since a selector may well start with a bracket. */
    private static boolean isList(String text) {
        return text.startsWith("[") && text.endsWith("]");
    }

    private static boolean isInline(String text) {
        return isList(text) || (text.startsWith("{") && text.endsWith("}"));
    }

    private static Node yaml(String text, Position option) {
        Problems problems = new Problems();
        return Yaml.parse(option.source(), text.getBytes(UTF_8), problems)
                .orElseThrow(() -> new ProblemsException(problems.all()));
    }
}
