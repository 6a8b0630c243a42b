package dev.sluice.runner.schema;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.connections.config.Argument;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.stream.Stream;

/** The small schemas that the others are made of. Each call gives a new one, which the caller may add to. */
final class Keywords {

    private Keywords() {}

    static ObjectNode anything() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ObjectNode type(String... types) {
        return types.length == 1 ? anything().put("type", types[0]) : with("type", List.of(types));
    }

    static ObjectNode matching(String pattern) {
        return type("string").put("pattern", pattern);
    }

    static ObjectNode oneOfWords(List<String> words) {
        return with("enum", words);
    }

    static ObjectNode anyOf(ObjectNode... schemas) {
        ObjectNode schema = anything();
        schema.putArray("anyOf").addAll(List.of(schemas));
        return schema;
    }

    /** Takes what the schema takes, but an editor offers none of it. */
    static ObjectNode unoffered(ObjectNode schema) {
        return not(not(schema));
    }

    /** One of these, or no value at all. */
    static ObjectNode anyOfOrEmpty(ObjectNode... schemas) {
        ObjectNode schema = anyOf(schemas);
        schema.withArrayProperty("anyOf").add(unoffered(type("null")));
        return schema;
    }

    static ObjectNode not(ObjectNode schema) {
        return anything().set("not", schema);
    }

    static ObjectNode when(ObjectNode condition, ObjectNode then) {
        return anything().<ObjectNode>set("if", condition).set("then", then);
    }

    static ObjectNode when(ObjectNode condition, ObjectNode then, ObjectNode otherwise) {
        return when(condition, then).set("else", otherwise);
    }

    /** A map in which the key, however it is spelt, has such a value or is not there. */
    static ObjectNode whereKey(Argument<?> key, ObjectNode value) {
        ObjectNode schema = anything();
        schema.putObject("patternProperties").set(Patterns.spellings(namesOf(key)), value);
        return schema;
    }

    /** A key with no value counts as left out. */
    static ObjectNode lacks(Argument<?> key) {
        return whereKey(key, type("null"));
    }

    /** {@code required} knows one spelling alone, so it is asked only once all have been looked for. */
    static ObjectNode requires(Argument<?> key) {
        return when(lacks(key), with("required", List.of(key.name())).setAll(whereKey(key, not(type("null")))));
    }

    /** Refers to a definition, or to a part of one. */
    static ObjectNode reference(String... path) {
        String pointer = Stream.of(path)
                .map(part -> part.replace("~", "~0").replace("/", "~1"))
                .collect(joining("/", "/definitions/", ""));
        try {
            return anything().put("$ref", new URI(null, null, pointer).toASCIIString());
        } catch (URISyntaxException unquotable) {
            throw new IllegalStateException(unquotable);
        }
    }

    static List<String> namesOf(Argument<?> key) {
        return Stream.concat(Stream.of(key.name()), key.aliases().stream()).toList();
    }

    private static ObjectNode with(String keyword, List<String> texts) {
        ObjectNode schema = anything();
        ArrayNode list = schema.putArray(keyword);
        texts.forEach(list::add);
        return schema;
    }
}
