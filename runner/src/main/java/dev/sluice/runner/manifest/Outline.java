package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.value.MapValue;
import dev.sluice.runner.manifest.names.Constants;
import java.util.List;
import java.util.Optional;

/** The parts of a manifest, before any of them is looked into. */
public record Outline(Node arguments, List<Node> steps, MapValue values, Optional<Node> results) {
    private static final String PIPELINE = "pipeline";

    private static final Argument<String> KIND =
            Argument.of("kind", ValueTypes.TEXT, "Write `kind: pipeline`.").required();
    private static final Argument<Node> SPEC = Argument.of(
                    "spec", ValueTypes.ANY, "It holds the pipeline's `arguments` and `steps`.")
            .required();
    private static final Argument<Optional<String>> COMMENT =
            Argument.of("comment", ValueTypes.TEXT, "What the pipeline is for.").optional();
    private static final Argument<Optional<Node>> ARGUMENTS = Argument.of(
                    "arguments", ValueTypes.ANY, "The arguments of the pipeline as a whole.")
            .aliases("args")
            .optional();
    private static final Argument<Node> STEPS = Argument.of(
                    "steps", ValueTypes.ANY, "It lists what the pipeline does, an `operation` for each step.")
            .required();

    private static final Argument<MapValue> VALUES = Argument.of(
                    "values",
                    Constants.TYPE,
                    "Constants for expressions and templates, over those of the configuration.")
            .orElse(Constants.NONE, "");
    private static final Argument<Optional<Node>> RESULTS = Argument.of(
                    "results", ValueTypes.ANY, "Where the steps' results are written.")
            .optional();

    public static final ArgumentSpec TOP_KEYS = ArgumentSpec.of(KIND, SPEC);
    public static final ArgumentSpec SPEC_KEYS = ArgumentSpec.of(COMMENT, ARGUMENTS, VALUES, STEPS, RESULTS);

    /** Steps and nothing else. */
    Outline(Node arguments, List<Node> steps) {
        this(arguments, steps, Constants.NONE, Optional.empty());
    }

    /** The document's {@code kind}, if that is neither ours nor a misspelling of it. */
    static Optional<Node.Scalar> otherKind(Node document) {
        if (document instanceof Node.Mapping top
                && top.find(KIND.name()).orElse(null) instanceof Node.Scalar kind
                && !Spelling.near(kind.text(), PIPELINE)) {
            return Optional.of(kind);
        }
        return Optional.empty();
    }

    /** Whether the document says that it is a pipeline, in the long form or the short one. */
    static boolean isPipeline(Node document) {
        if (!(document instanceof Node.Mapping top)) {
            return false;
        }
        return top.find(KIND.name()).orElse(null) instanceof Node.Scalar kind
                ? Spelling.near(kind.text(), PIPELINE)
                : top.find(PIPELINE).orElse(null) instanceof Node.Sequence;
    }

    /** A part that is missing or misshapen is reported, and left empty. */
    static Outline read(Node document, Reading reading) {
        Node nothing = new Node.Empty(document.position());
        if (document instanceof Node.Mapping top && top.entries().size() == 1) {
            Optional<Node> shortForm = top.find(PIPELINE);
            if (shortForm.isPresent()) {
                return new Outline(nothing, steps(shortForm.get(), reading.problems()));
            }
        }
        Arguments top = TOP_KEYS.readWhatIsValid(document, reading);
        if (top.isGiven(KIND) && !Spelling.same(top.get(KIND), PIPELINE)) {
            top.reject(KIND, Spelling.unknown("kind", top.get(KIND), List.of(PIPELINE)));
        }
        if (!top.isGiven(SPEC)) {
            return new Outline(nothing, List.of());
        }
        Arguments spec = SPEC_KEYS.readWhatIsValid(top.get(SPEC), reading);
        return new Outline(
                spec.get(ARGUMENTS).orElse(nothing),
                spec.isGiven(STEPS) ? steps(spec.get(STEPS), reading.problems()) : List.of(),
                spec.get(VALUES),
                spec.get(RESULTS));
    }

    static List<Node> steps(Node node, Problems problems) {
        if (!(node instanceof Node.Sequence list)) {
            problems.error(
                    node.position(),
                    "Expected a list of steps, but found " + node.description()
                            + ". Start each step with \"- operation:\".");
            return List.of();
        }
        if (list.items().isEmpty()) {
            problems.error(node.position(), "The list of steps is empty. A pipeline needs at least one.");
        }
        return list.items();
    }
}
