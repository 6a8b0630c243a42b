package dev.sluice.runner.cli;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.print.TextTable;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.NamedStep;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What {@code sluice run} ends with: each step's counters, and what became of the run. */
final class Summary {
    private static final List<String> HEADER =
            List.of("step", "operation", "inputs", "outputs", "executions", "errors", "records");

    private Summary() {}

    static List<String> lines(Pipeline pipeline, Tally tally, Outcome outcome) {
        List<List<String>> rows =
                pipeline.allSteps().stream().map(step -> row(step, tally)).toList();
        List<String> lines =
                new ArrayList<>(TextTable.render(HEADER, rows).lines().toList());
        lines.add(pipeline.name() + " " + Spelling.of(outcome.status()) + ": "
                + tally.parkedCount() + " parked, "
                + tally.discardedCount() + " discarded. Elapsed "
                + Durations.format(outcome.elapsed()) + ", waiting to poll "
                + Durations.format(tally.pollWait()) + ", waiting to push "
                + Durations.format(tally.pushWait()) + ".");
        return lines;
    }

    private static List<String> row(NamedStep<?> step, Tally tally) {
        Tally.StepCounts counts = tally.step(step.name());
        Stream<String> numbers = LongStream.of(
                        counts.inputs(), counts.outputs(), counts.executions(), counts.errors(), counts.records())
                .mapToObj(Long::toString);
        return Stream.concat(Stream.of(step.name(), step.operation()), numbers).toList();
    }
}
