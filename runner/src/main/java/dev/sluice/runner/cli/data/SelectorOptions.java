package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.select.SelectOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code select} that each data command starts with: what to take, and how to read it. */
final class SelectorOptions {
    private final CommandStep select = new CommandStep("select")
            .with(ArgumentOption.at(
                    0,
                    "SELECTOR",
                    SelectOperation.DATA_SELECTOR,
                    "path@connection, with wildcards if you like. The default connection is the working folder."))
            .preset(SelectOperation.STRICT_SELECTION, "true");
    private final OptionSpec attributes = ArgumentOption.repeatable(OptionSpec.builder("--attribute"))
            .paramLabel("KEY=VALUE")
            .description("How to read what is selected: a format attribute, logical-name or media-type.")
            .build();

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
        return select.node(arguments);
    }
}
