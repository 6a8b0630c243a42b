package dev.sluice.runner.api;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.api.listener.PipelineListener;
import dev.sluice.runner.api.result.RunOutcome;
import dev.sluice.runner.api.result.RunResults;
import dev.sluice.runner.api.result.StepResults;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Writes down every event. */
final class Ear implements PipelineListener {
    final List<String> events = new CopyOnWriteArrayList<>();
    final List<RunResults> collected = new CopyOnWriteArrayList<>();

    @Override
    public void beforeCompile(String pipeline) {
        events.add("compile " + pipeline);
    }

    @Override
    public void stepAdded(String pipeline, String step, String operation) {
        events.add("added " + step + " as " + operation);
    }

    @Override
    public void afterCompile(String pipeline, List<Problem> problems) {
        events.add("compiled with " + problems.size());
    }

    @Override
    public void beforePipeline(String pipeline) {
        events.add("run " + pipeline);
    }

    @Override
    public void beforeGroup(String pipeline, String group) {
        events.add("group " + group);
    }

    @Override
    public void beforeStep(String pipeline, String step) {
        events.add("step " + step);
    }

    @Override
    public void afterStep(String pipeline, String step, StepResults results) {
        events.add(step + " " + results.status());
    }

    @Override
    public void afterGroup(String pipeline, String group, StepResults results) {
        events.add("group " + group + " " + results.status());
    }

    @Override
    public void error(String pipeline, String step, String resource, String message) {
        events.add("error " + step + " on " + resource);
    }

    @Override
    public void parked(String pipeline, String step, String resource, String parkedUri) {
        events.add("parked " + resource);
    }

    @Override
    public void resultsCollected(String pipeline, RunResults results) {
        collected.add(results);
        events.add("results");
    }

    @Override
    public void afterPipeline(String pipeline, RunOutcome outcome) {
        events.add("ran " + outcome.status());
    }
}
