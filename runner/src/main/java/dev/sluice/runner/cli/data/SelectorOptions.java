package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.select.SelectOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code select} that each data command starts with: what to take, and how to read it. */
final class SelectorOptions {
    /** Unlike in a manifest, it holds unless it is turned off. */
    private static final Argument<Optional<Boolean>> STRICT = Argument.of(
                    SelectOperation.STRICT_SELECTION.name(),
                    ValueTypes.BOOLEAN,
                    "With false, it is no failure when nothing is selected.")
            .optional();

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private final CommandStep select = new CommandStep("select")
            .with(ArgumentOption.at(
                    0,
                    "SELECTOR",
                    SelectOperation.DATA_SELECTOR,
                    "path@connection, with wildcards if you like. The default connection is the working folder."))
            .with(ArgumentOption.of(STRICT))
            .with(ArgumentOption.of(SelectOperation.ORDER))
            .with(ArgumentOption.of(SelectOperation.WITH_DEPENDENCIES));
    private final OptionSpec attributes = ArgumentOption.repeatable(OptionSpec.builder("--attribute"))
            .paramLabel("KEY=VALUE")
            .description("How to read what is selected: a format attribute, logical-name or media-type.")
            .build();

    private boolean wildcardsMayMatchNothing;

    /** For a command to which an empty selection is an answer. A name that is not found is still a failure. */
    SelectorOptions lettingWildcardsMatchNothing() {
        wildcardsMayMatchNothing = true;
        return this;
    }

    List<ArgSpec> specs() {
        return Stream.concat(select.specs().stream(), Stream.of(attributes)).toList();
    }

    Node node() {
        Node.Mapping given = OptionValues.map(attributes.stringValues(), Position.of(attributes.longestName()));
        List<Node.Entry> arguments = new ArrayList<>();
        List<Node.Entry> dataDef = new ArrayList<>();
        for (Node.Entry attribute : given.entries()) {
            boolean ofSelect = Spelling.same(attribute.key().text(), SelectOperation.MEDIA_TYPE.name());
            (ofSelect ? arguments : dataDef).add(attribute);
        }
        if (!dataDef.isEmpty()) {
            arguments.add(
                    OptionValues.entry(SelectOperation.DATA_DEF.name(), new Node.Mapping(dataDef, given.position())));
        }
        boolean wild = select.given(SelectOperation.DATA_SELECTOR).orElseThrow() instanceof Node.Scalar selector
                && WILDCARD.matcher(selector.text()).find();
        return select.preset(STRICT, Boolean.toString(!(wild && wildcardsMayMatchNothing)))
                .node(arguments);
    }
}
