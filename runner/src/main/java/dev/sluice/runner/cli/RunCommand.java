package dev.sluice.runner.cli;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Foreground;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.logging.LogListener;
import dev.sluice.runner.logging.Logging;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.manifest.names.Constants;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice run}. */
@Command(
        name = "run",
        description = "Runs one pipeline until it ends, or until SIGTERM or Ctrl-C.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sluice run load.yml",
            "  sluice run report.yml --set config.year=2026 --results out --results-format csv",
            "  sluice run --quiet --config /etc/sluice/sluice.yml nightly.yml"
        })
final class RunCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE", description = "The pipeline's manifest.")
    private String file = "";

    @Option(
            names = {"-q", "--quiet"},
            description = "Say nothing but warnings and errors.")
    private boolean quiet;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Sets a constant of the store, over the pipeline's own.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private ResultsOptions results = new ResultsOptions();

    RunCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        try (Site site = invocation.openSite(quiet ? Logging.Detail.QUIET : Logging.Detail.NORMAL, assignments)) {
            Checked checked = site.manifests()
                    .withListener(site.audience())
                    .withValues(Constants.assigned(assignments))
                    .read(invocation.host().resolve(file));
            Pipeline pipeline =
                    results.applyTo(checked.orElseThrow(), site.environment().catalog());
            checked.problems().forEach(warning -> invocation.say(warning.toString()));

            Tally tally = new Tally();
            Foreground foreground = new Foreground(site, pipeline, List.of(invocation.terminal()));
            RunListener log = LogListener.withoutStartAndEnd(pipeline.name());
            List<RunListener> own = quiet ? List.of(tally, log) : List.of(tally, log, invocation.progress());
            Outcome outcome = foreground.run(site.audience().joining(pipeline.name(), own));
            if (!quiet) {
                Summary.lines(pipeline, tally, outcome).forEach(invocation::say);
            }
            Optional<SluiceException> failure = foreground.failure(outcome);
            failure.ifPresent(invocation::report);
            return failure.isPresent() ? ExitCode.FAILED : ExitCode.DONE;
        }
    }
}
