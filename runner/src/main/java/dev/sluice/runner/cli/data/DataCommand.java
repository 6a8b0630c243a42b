package dev.sluice.runner.cli.data;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Foreground;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.logging.Logging;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.site.Site;
import dev.sluice.runner.store.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;

/** A short pipeline: {@code select}, and then steps whose arguments are the command's options. */
final class DataCommand implements Callable<Integer> {
    private final Invocation invocation;
    private final String name;
    private final SelectorOptions selector;
    private final List<CommandStep> steps = new ArrayList<>();
    private final Map<CommandStep, BooleanSupplier> conditions = new HashMap<>();
    private Function<Report, Optional<String>> verdict = report -> Optional.empty();

    DataCommand(Invocation invocation, String name, SelectorOptions selector) {
        this.invocation = invocation;
        this.name = name;
        this.selector = selector;
    }

    DataCommand then(CommandStep step) {
        steps.add(step);
        return this;
    }

    /** Adds a step that only some calls need. The condition is asked once the command line has been read. */
    DataCommand thenIf(BooleanSupplier condition, CommandStep step) {
        conditions.put(step, condition);
        return then(step);
    }

    /** Has the command fail, after all of its steps have run, with the sentence that this makes of their results. */
    DataCommand failingOn(Function<Report, Optional<String>> newVerdict) {
        verdict = newVerdict;
        return this;
    }

    /** Ends the declaration. */
    CommandSpec describe(String description, String... examples) {
        CommandSpec command = CommandSpec.wrapWithoutInspection(this).name(name);
        command.preprocessor(new OptionSpelling());
        command.usageMessage()
                .description(description)
                .abbreviateSynopsis(true)
                .footerHeading("%nExamples:%n")
                .footer(Arrays.stream(examples).map(example -> "  " + example).toArray(String[]::new));
        selector.specs().forEach(command::add);
        steps.forEach(step -> step.specs().forEach(command::add));
        return command;
    }

    @Override
    public Integer call() {
        List<Node> nodes = new ArrayList<>(List.of(selector.node()));
        steps.stream()
                .filter(step -> conditions.getOrDefault(step, () -> true).getAsBoolean())
                .forEach(step -> nodes.add(step.node(List.of())));
        try (Site site = invocation.openSite(Logging.Detail.QUIET)) {
            Checked checked =
                    site.manifests().readSteps("data-" + name, invocation.host().workingFolder(), nodes);
            Foreground foreground = new Foreground(site, checked.orElseThrow());
            checked.problems().forEach(warning -> invocation.say(warning.toString()));
            Verdict judge = new Verdict();
            Outcome outcome = foreground.run(List.of(new Notices(invocation), invocation.progress(), judge));
            Optional<SluiceException> failure =
                    foreground.failure(outcome).or(() -> judge.objection.map(DataException::new));
            failure.ifPresent(invocation::report);
            return failure.isPresent() ? ExitCode.FAILED : ExitCode.DONE;
        }
    }

    private final class Verdict implements RunListener {
        private volatile Optional<String> objection = Optional.empty();

        @Override
        public void collected(Report report) {
            objection = verdict.apply(report);
        }
    }
}
