package dev.sluice.runner.schema;

import static dev.sluice.runner.schema.Keywords.anyOf;
import static dev.sluice.runner.schema.Keywords.anyOfOrEmpty;
import static dev.sluice.runner.schema.Keywords.anything;
import static dev.sluice.runner.schema.Keywords.matching;
import static dev.sluice.runner.schema.Keywords.reference;
import static dev.sluice.runner.schema.Keywords.type;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueTypes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns declarations into schemas, and gathers those that are referred to by name. Each takes null as well, since a key
 * with no value counts as left out.
 */
final class Definitions {
    private static final String TEXT = "text";
    private static final Pattern LITERAL_DEFAULT = Pattern.compile("`([^`]+)`");

    private final ObjectNode byName = anything();

    Definitions() {
        // Sluice reads any scalar as text.
        define(TEXT, anyOf(type("string"), Keywords.unoffered(type("number", "boolean", "null"))));
        define("boolean", anyOfOrEmpty(type("boolean"), writtenAs(Patterns.BOOLEAN)));
        define("integer", anyOfOrEmpty(type("integer"), writtenAs(Patterns.INTEGER)));
        define("duration", anyOfOrEmpty(writtenAs(Patterns.DURATION)));
        define("size", anyOfOrEmpty(writtenAs(Patterns.SIZE)));
        define("any", anything());
    }

    ObjectNode all() {
        return byName;
    }

    /** Gives a reference to it. */
    ObjectNode define(String name, ObjectNode schema) {
        byName.set(name, schema);
        return reference(name);
    }

    ObjectNode defineGroup(String name, ArgumentSpec spec) {
        return define(name, group(name, spec, Map.of()));
    }

    /**
     * A map of declared keys, which must then be defined under {@code name}.
     *
     * @param inner the schemas of keys whose declarations do not tell their shape
     */
    ObjectNode group(String name, ArgumentSpec spec, Map<Argument<?>, ObjectNode> inner) {
        ObjectNode group = type("object", "null").put("additionalProperties", false);
        ObjectNode declared = group.putObject("properties");
        ObjectNode otherSpellings = group.putObject("patternProperties");
        for (Argument<?> key : spec.arguments()) {
            ObjectNode value = Optional.ofNullable(inner.get(key))
                    .orElseGet(() -> of(key.type().shape(), name + "." + key.name()));
            declared.set(key.name(), described(key, value));
            otherSpellings.set(
                    Patterns.spellingsBut(key.name(), Keywords.namesOf(key)),
                    reference(name, "properties", key.name()));
            if (key.isRequired()) {
                group.withArrayProperty("allOf").add(Keywords.requires(key));
            }
        }
        return group;
    }

    static ObjectNode text() {
        return reference(TEXT);
    }

    /** Only the words themselves are offered. */
    static ObjectNode choice(List<String> words, Collection<String> aliases) {
        List<String> names = Stream.concat(words.stream(), aliases.stream()).toList();
        return anyOfOrEmpty(Keywords.oneOfWords(words), matching(Patterns.spellings(names)));
    }

    private ObjectNode of(Shape shape, String place) {
        if (shape instanceof Shape.Single single) {
            return reference(isScalarType(single.typeName()) ? single.typeName() : TEXT);
        } else if (shape instanceof Shape.Choice choice) {
            ObjectNode word = choice(choice.words(), choice.aliases().keySet());
            word.withArrayProperty("anyOf").add(matching(Patterns.TEMPLATE));
            return word;
        } else if (shape instanceof Shape.ListOf list) {
            ObjectNode item = of(list.item(), place);
            return anyOf(type("array").set("items", item), item);
        } else if (shape instanceof Shape.MapOf map) {
            return type("object", "null").set("additionalProperties", of(map.value(), place));
        } else if (shape instanceof Shape.Group group) {
            return defineGroup(place, group.spec());
        } else if (shape instanceof Shape.Either either) {
            return anyOf(of(either.longForm(), place), of(either.shortForm(), place + ".short"));
        }
        // A plugin may name a structure that nothing describes.
        String name = ((Shape.Named) shape).name();
        return byName.has(name) ? reference(name) : anything();
    }

    private static boolean isScalarType(String typeName) {
        return Set.of("boolean", "integer", "duration", "size", "any").contains(typeName);
    }

    private static ObjectNode writtenAs(String pattern) {
        return matching(pattern + "|" + Patterns.TEMPLATE);
    }

    private static ObjectNode described(Argument<?> key, ObjectNode value) {
        ObjectNode schema = anything().put("description", description(key));
        Matcher literal = LITERAL_DEFAULT.matcher(key.shownDefault());
        if (literal.matches()) {
            schema.set("default", typed(literal.group(1), key.type().shape()));
        }
        return schema.setAll(value);
    }

    private static String description(Argument<?> key) {
        StringBuilder text = new StringBuilder(key.help());
        if (!key.shownDefault().isEmpty()) {
            text.append(" Default: ").append(key.shownDefault()).append('.');
        }
        if (!key.aliases().isEmpty()) {
            text.append(" Also written: ")
                    .append(String.join(", ", key.aliases()))
                    .append('.');
        }
        return text.toString();
    }

    private static JsonNode typed(String written, Shape shape) {
        if (shape.equals(ValueTypes.BOOLEAN.shape()) && written.matches("true|false")) {
            return BooleanNode.valueOf(Boolean.parseBoolean(written));
        }
        if (shape.equals(new Shape.Single("integer")) && written.matches("-?[0-9]{1,18}")) {
            return LongNode.valueOf(Long.parseLong(written));
        }
        return TextNode.valueOf(written);
    }
}
