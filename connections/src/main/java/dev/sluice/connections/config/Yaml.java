package dev.sluice.connections.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Parses one YAML document into {@link Node}s, within limits that a hostile file cannot get around. */
public final class Yaml {
    public static final int MAX_BYTES = 4_000_000;
    private static final int MAX_NODES = 2_000_000;

    private final String source;
    private final Bounds bounds;
    private int nodes;

    /** How large a document may be, in bytes, and how deep. */
    public record Bounds(int size, int depth) {
        public static final Bounds DEFAULT = new Bounds(MAX_BYTES, 64);
    }

    private Yaml(String source, Bounds bounds) {
        this.source = source;
        this.bounds = bounds;
    }

    /**
     * Empty when an error was reported.
     *
     * @param source the file's name, as messages give it
     * @param bytes UTF-8, or UTF-16 with a byte-order mark
     */
    public static Optional<Node> parse(String source, byte[] bytes, Problems problems) {
        return parse(source, bytes, Bounds.DEFAULT, problems);
    }

    /** As {@link #parse(String, byte[], Problems)}, for a manifest, whose bounds the configuration may set. */
    public static Optional<Node> parse(String source, byte[] bytes, Bounds bounds, Problems problems) {
        Yaml yaml = new Yaml(source, bounds);
        try {
            return Optional.of(yaml.document(yaml.decode(bytes)));
        } catch (Refusal refusal) {
            problems.error(refusal.position, refusal.reason);
        } catch (MarkedYamlEngineException broken) {
            problems.error(yaml.position(broken.getProblemMark()), explain(broken));
        } catch (YamlEngineException broken) {
            problems.error(yaml.start(), "This is not valid YAML: " + broken.getMessage() + ".");
        }
        return Optional.empty();
    }

    /** A file's bytes for {@link #parse}: no more of them than it takes to see that it is over the limit. */
    public static byte[] load(Path file) throws IOException {
        return load(file, Bounds.DEFAULT);
    }

    public static byte[] load(Path file, Bounds bounds) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(bounds.size() + 1);
        }
    }

    /** Selectors and URIs often start with a character that YAML keeps for itself. */
    private static String explain(MarkedYamlEngineException broken) {
        String problem = String.valueOf(broken.getProblem());
        if (problem.contains("another document")) {
            return "A second YAML document starts here. Give it a file of its own.";
        }
        if (broken.getProblemMark().filter(Yaml::isNearNoBreakSpace).isPresent()) {
            problem += "; a no-break space is near, which YAML does not take for a space";
        }
        boolean wantsQuotes = String.valueOf(broken.getContext()).contains("alias")
                || problem.contains("undefined alias")
                || problem.contains("'@'");
        return "This is not valid YAML: "
                + (wantsQuotes ? "a value that starts with * or @ must be in quotes" : problem) + ".";
    }

    /** On the mark's line or the one above. Text that was copied from a web page has them. */
    private static boolean isNearNoBreakSpace(Mark mark) {
        int[] text = mark.getBuffer();
        int lineEnds = 0;
        for (int index = Math.min(mark.getPointer(), text.length - 1); index >= 0 && lineEnds < 2; index--) {
            if (text[index] == '\u00A0') {
                return true;
            }
            lineEnds += text[index] == '\n' ? 1 : 0;
        }
        return false;
    }

    private String decode(byte[] bytes) {
        if (bytes.length > bounds.size()) {
            throw new Refusal(
                    start(),
                    "The file is over the limit of " + Sizes.inMegabytes(bounds.size())
                            + " for a manifest. Put data in a file of its own, or raise limits.manifest-size in the configuration.");
        }
        try (Reader reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException undecodable) {
            throw new Refusal(start(), "The file is not UTF-8 text. Save it as UTF-8.");
        }
    }

    private Node document(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setAllowNonScalarKeys(true)
                .setCodePointLimit(bounds.size())
                .setMaxAliasesForCollections(MAX_NODES)
                .build();
        checkDepth(new Parse(settings).parseString(text));
        return new Compose(settings)
                .composeString(text)
                .map(root -> convert(root, 0))
                .orElse(new Node.Empty(start()));
    }

    /** The composer recurses, so depth is measured on the flat events before it starts. */
    private void checkDepth(Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            if (event instanceof CollectionStartEvent && ++depth > bounds.depth()) {
                throw tooDeep(position(event.getStartMark()));
            } else if (event instanceof CollectionEndEvent) {
                depth--;
            }
        }
    }

    private Node convert(org.snakeyaml.engine.v2.nodes.Node node, int depth) {
        Position position = position(node.getStartMark());
        if (depth > bounds.depth()) {
            throw tooDeep(position);
        }
        if (++nodes > MAX_NODES) {
            throw new Refusal(position, "Aliases expand this file past the limit of " + MAX_NODES + " values.");
        }
        if (node instanceof MappingNode mapping) {
            return new Node.Mapping(
                    mapping.getValue().stream()
                            .map(pair -> entry(pair, depth + 1))
                            .toList(),
                    position);
        }
        if (node instanceof SequenceNode sequence) {
            return new Node.Sequence(
                    sequence.getValue().stream()
                            .map(item -> convert(item, depth + 1))
                            .toList(),
                    position);
        }
        ScalarNode scalar = (ScalarNode) node;
        if (scalar.getTag().equals(Tag.NULL)) {
            return new Node.Empty(position);
        }
        return new Node.Scalar(scalar.getValue(), scalar.isPlain(), position);
    }

    private Node.Entry entry(NodeTuple pair, int depth) {
        Position position = position(pair.getKeyNode().getStartMark());
        if (!(pair.getKeyNode() instanceof ScalarNode key)) {
            throw new Refusal(position, "A key must be text. Put a value that starts with { or [ in quotes.");
        }
        return new Node.Entry(
                new Node.Scalar(key.getValue(), key.isPlain(), position), convert(pair.getValueNode(), depth));
    }

    private Refusal tooDeep(Position position) {
        return new Refusal(
                position,
                "Values are nested deeper than the limit of " + bounds.depth()
                        + ". For a manifest, limits.manifest-depth in the configuration raises it.");
    }

    private Position position(Optional<Mark> mark) {
        return mark.map(at -> new Position(source, at.getLine() + 1, at.getColumn() + 1))
                .orElse(start());
    }

    private Position start() {
        return new Position(source, 1, 1);
    }

    private static final class Refusal extends RuntimeException {
        private final Position position;
        private final String reason;

        Refusal(Position position, String reason) {
            this.position = position;
            this.reason = reason;
        }
    }
}
