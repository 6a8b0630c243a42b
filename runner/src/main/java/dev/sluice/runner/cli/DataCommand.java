package dev.sluice.runner.cli;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Durations;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.operations.select.SelectOperation;
import dev.sluice.operations.spi.Operation;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.logging.Logging;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A pipeline of two steps, {@code select} and one operation, whose arguments are the command's options. */
final class DataCommand implements Callable<Integer> {
    private static final Position HERE = Position.of("sluice data");

    private final Invocation invocation;
    private final Operation operation;
    private final List<ArgumentOption> options;
    private final ArgumentOption selector = ArgumentOption.at(
            0,
            "SELECTOR",
            SelectOperation.DATA_SELECTOR,
            "path@connection, with wildcards if you like. The default connection is the working folder.");
    private final OptionSpec attributes = ArgumentOption.repeatable(OptionSpec.builder("--attribute"))
            .paramLabel("KEY=VALUE")
            .description("How to read what is selected: a format attribute, logical-name or media-type.")
            .build();

    DataCommand(Invocation invocation, Operation operation) {
        this.invocation = invocation;
        this.operation = operation;
        this.options = new ArrayList<>(operation.arguments().arguments().stream()
                .map(ArgumentOption::of)
                .toList());
    }

    /** Leaves out arguments that mean something only among further steps. */
    DataCommand without(Argument<?>... arguments) {
        options.removeIf(option -> List.of(arguments).contains(option.argument()));
        return this;
    }

    /** Ends the declaration. */
    CommandSpec describe(String description, String... examples) {
        CommandSpec command = CommandSpec.wrapWithoutInspection(this);
        command.usageMessage()
                .description(description)
                .abbreviateSynopsis(true)
                .footerHeading("%nExamples:%n")
                .footer(Arrays.stream(examples).map(example -> "  " + example).toArray(String[]::new));
        options.forEach(option -> command.add(option.spec()));
        return command.addOption(attributes).add(selector.spec());
    }

    @Override
    public Integer call() {
        List<Node.Entry> arguments =
                options.stream().flatMap(option -> option.given().stream()).toList();
        List<Node> steps = List.of(step("select", selection()), step(operation.name(), arguments));
        try (Site site = invocation.openSite(Logging.Detail.QUIET)) {
            Checked checked = site.manifests()
                    .readSteps("data-" + operation.name(), invocation.host().workingFolder(), steps);
            Foreground foreground = new Foreground(site, checked.orElseThrow());
            checked.problems().forEach(warning -> invocation.say(warning.toString()));

            Optional<SluiceException> failure = foreground.failure(foreground.run(new Notices()));
            failure.ifPresent(invocation::report);
            return failure.isPresent() ? ExitCode.FAILED : ExitCode.DONE;
        }
    }

    private List<Node.Entry> selection() {
        List<Node.Entry> arguments = new ArrayList<>();
        selector.given().ifPresent(arguments::add);
        arguments.add(entry(SelectOperation.STRICT_SELECTION.name(), "true", HERE));

        Node.Mapping given = ArgumentOption.pairs(attributes, Position.of(attributes.longestName()));
        List<Node.Entry> dataDef = new ArrayList<>();
        for (Node.Entry attribute : given.entries()) {
            boolean ofSelect = Spelling.same(attribute.key().text(), SelectOperation.MEDIA_TYPE.name());
            (ofSelect ? arguments : dataDef).add(attribute);
        }
        if (!dataDef.isEmpty()) {
            arguments.add(entry(SelectOperation.DATA_DEF.name(), new Node.Mapping(dataDef, given.position())));
        }
        return arguments;
    }

    private static Node step(String operation, List<Node.Entry> arguments) {
        return new Node.Mapping(
                List.of(entry("operation", operation, HERE), entry("arguments", new Node.Mapping(arguments, HERE))),
                HERE);
    }

    private static Node.Entry entry(String key, String text, Position position) {
        return entry(key, new Node.Scalar(text, true, position));
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(new Node.Scalar(key, true, value.position()), value);
    }

    /** The first failure ends the run and is reported then, so only what else the user should know is said. */
    private final class Notices implements RunListener {
        @Override
        public void warned(String step, String message) {
            invocation.say("warning: " + message);
        }

        @Override
        public void retrying(String step, String cause, Duration delay) {
            invocation.say("Trying again in " + Durations.format(delay) + ": " + cause);
        }
    }
}
