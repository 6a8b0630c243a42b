package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The types of value that only a test file has. */
final class TestTypes {
    static final ValueType<Path> FILE = new ValueType<>(
            new Shape.Single("path"),
            (node, reading) ->
                    ValueTypes.single("path", path -> beside(node, path)).read(node, reading));

    static final ValueType<Sample> INLINE = ValueTypes.VERBATIM_TEXT.map(Sample.Inline::new);
    static final ValueType<Sample> STORED = FILE.map(Sample.Stored::new);

    private static final Argument<Sample> FROM = Argument.of(
                    "from", STORED, "The path of a file with the content, from the test file's folder.")
            .required();

    static final ValueType<Sample> SAMPLE =
            ValueTypes.either(INLINE, ValueTypes.group(ArgumentSpec.of(FROM)).map(arguments -> arguments.get(FROM)));

    private TestTypes() {}

    static <T> ValueType<Written<T>> written(ValueType<T> type) {
        return new ValueType<>(
                type.shape(),
                (node, reading) -> type.read(node, reading).map(value -> new Written<>(value, node.position())));
    }

    /** Elsewhere a key with no value is one that was left out. In an expectation, it would pass whatever happened. */
    static <T> ValueType<T> withNoBlank(ValueType<T> type) {
        return new ValueType<>(type.shape(), (node, reading) -> {
            reportBlanks(node, reading.problems());
            return type.read(node, reading);
        });
    }

    private static void reportBlanks(Node node, Problems problems) {
        if (node instanceof Node.Sequence list) {
            list.items().forEach(item -> reportBlanks(item, problems));
        } else if (node instanceof Node.Mapping map) {
            for (Node.Entry entry : map.entries()) {
                if (entry.value() instanceof Node.Empty) {
                    problems.error(
                            entry.key().position(),
                            "\"" + entry.key().text() + "\" has no value, and so would check nothing."
                                    + " Say what you expect, or leave it out.");
                }
                reportBlanks(entry.value(), problems);
            }
        }
    }

    /** A map whose keys are data URIs. */
    static <T> ValueType<List<Addressed<T>>> byUri(ValueType<T> content) {
        return byKey(ResourceTypes.SELECTOR, content);
    }

    /** A map whose keys are the names of connections, each of which stands for its whole container. */
    static <T> ValueType<List<Addressed<T>>> byConnection(ValueType<T> content) {
        ValueType<DataUri> name = ValueTypes.singleIn("connection", (text, reading) -> {
            reading.requireConnection(text);
            return new DataUri("", text);
        });
        return byKey(name, content);
    }

    private static <T> ValueType<List<Addressed<T>>> byKey(ValueType<DataUri> key, ValueType<T> content) {
        ValueType<Map<String, T>> map = ValueTypes.mapOf(content);
        return new ValueType<>(map.shape(), (node, reading) -> {
            Optional<Map<String, T>> contents = map.read(node, reading);
            List<Node.Entry> entries = node instanceof Node.Mapping mapping ? mapping.entries() : List.of();
            List<Addressed<T>> addressed = new ArrayList<>();
            for (Node.Entry entry : entries) {
                Optional<T> value = contents.map(all -> all.get(entry.key().text()));
                key.read(entry.key(), reading)
                        .flatMap(uri -> value.map(
                                each -> new Addressed<>(uri, each, entry.key().position())))
                        .ifPresent(addressed::add);
            }
            return contents.filter(all -> addressed.size() == entries.size()).map(all -> List.copyOf(addressed));
        });
    }

    /** A position's source is the path of the test file. */
    private static Path beside(Node node, String path) {
        try {
            Path file = Path.of(node.position().source()).resolveSibling(path).normalize();
            if (!Files.isRegularFile(file)) {
                throw new InvalidException(
                        "There is no file " + file + ". This path starts from the test file's folder.");
            }
            return file;
        } catch (InvalidPathException refused) {
            throw new InvalidException("This is not a path: " + refused.getReason() + ".", refused);
        }
    }
}
