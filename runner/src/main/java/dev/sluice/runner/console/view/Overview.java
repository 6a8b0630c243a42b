package dev.sluice.runner.console.view;

import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** All the pipelines, with those that need attention first. */
public record Overview(
        String headline, String running, String backlog, String parked, Chart chart, List<Summary> pipelines) {

    public static Overview of(
            List<PipelineStatus> all, Map<String, Long> parkedBy, Function<String, long[]> writtenBy, Wording wording) {
        List<Summary> pipelines = new ArrayList<>();
        long[] allWritten = new long[Chart.MINUTES];
        long allParked = parkedBy.values().stream().mapToLong(Long::longValue).sum();
        for (PipelineStatus status : all) {
            long parked = parkedBy.getOrDefault(status.name(), 0L);
            long[] written = writtenBy.apply(status.name());
            pipelines.add(Summary.of(status, parked, written, wording));

            Arrays.setAll(allWritten, minute -> allWritten[minute] + written[minute]);
        }
        pipelines.sort(Comparator.comparing(Summary::urgency));
        long running =
                all.stream().filter(status -> status.state() == State.RUNNING).count();
        long backlog =
                all.stream().mapToLong(status -> status.tally().backlogSize()).sum();
        return new Overview(
                headline(pipelines),
                running + " of " + all.size(),
                Wording.count(backlog),
                Wording.count(allParked),
                Chart.of(allWritten),
                List.copyOf(pipelines));
    }

    private static String headline(List<Summary> pipelines) {
        long troubled = pipelines.stream()
                .filter(pipeline -> pipeline.urgency() != Summary.Urgency.NONE)
                .count();
        if (troubled == 0) {
            return pipelines.isEmpty() ? "No pipelines yet" : "Nothing needs attention";
        }
        return troubled == 1 ? "1 pipeline needs attention" : troubled + " pipelines need attention";
    }
}
