package dev.sluice.runner.manifest.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.Splicer;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that are in the store from the start: {@code values} and {@code --set}. */
public final class Constants {
    public static final MapValue NONE = MapValue.of(Map.of());

    public static final ValueType<MapValue> TYPE = new ValueType<>(
            new Shape.MapOf(ValueTypes.ANY.shape()),
            (node, reading) -> ValueTypes.mapOf(ValueTypes.ANY)
                    .read(node, reading)
                    .map(entries -> {
                        entries.values().forEach(inner -> refuseRepeatedKeys(inner, reading));
                        return (MapValue) Value.ofYaml(node);
                    }));

    private Constants() {}

    /** Reads assignments such as {@code config.large=5}. Each value is a YAML scalar. */
    public static MapValue assigned(List<String> assignments) {
        ValueTree tree = new ValueTree();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 0 || ValueTree.split(assignment.substring(0, equals)).contains("")) {
                throw new InvalidException(
                        "--set takes PATH=VALUE, such as config.large=5, not \"" + assignment + "\".");
            }
            tree.put(assignment.substring(0, equals), scalar(assignment.substring(equals + 1)));
        }
        return tree.toMap();
    }

    /** For arguments that are needed before any step runs, and so can use only constants. */
    public static Splicer splicer(Tera tera, MapValue constants) {
        return scalar -> Tera.isTemplate(scalar.text())
                ? ArgumentTemplates.rendered(
                        scalar, tera.text("the argument", scalar.text()), constants, new Cancellation())
                : Spliced.of(scalar.text());
    }

    /** Quotes make a text of it. Nothing else in it is YAML, so a colon or a hash sign needs no care. */
    private static Value scalar(String text) {
        Position position = Position.of("--set");
        if (text.length() > 1
                && (text.startsWith("\"") || text.startsWith("'"))
                && text.endsWith(text.substring(0, 1))) {
            Optional<Node> quoted = Yaml.parse(position.source(), text.getBytes(UTF_8), new Problems());
            if (quoted.orElse(null) instanceof Node.Scalar scalar) {
                return Value.ofYaml(scalar);
            }
        }
        return Value.ofYaml(new Node.Scalar(text, true, position));
    }

    private static void refuseRepeatedKeys(Node node, Reading reading) {
        if (node instanceof Node.Mapping map) {
            ValueTypes.mapOf(ValueTypes.ANY).read(map, reading);
            map.entries().forEach(entry -> refuseRepeatedKeys(entry.value(), reading));
        } else if (node instanceof Node.Sequence list) {
            list.items().forEach(item -> refuseRepeatedKeys(item, reading));
        }
    }
}
