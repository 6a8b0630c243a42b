package dev.sluice.runner.flow;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.Readings;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.Loop;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.StepResult;
import dev.sluice.runner.store.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Hands items from step to step, depth first, so that order is kept and nothing piles up between stream steps. */
final class Steps {
    private final RunScope scope;
    private final Books books;
    private final List<Stage> stages;
    private final ErrorActions errors;
    private final Resume resume;
    private final int firstBatchStep;

    Steps(RunScope scope, Books books, List<Stage> stages, ErrorActions errors, Resume resume) {
        this.scope = scope;
        this.books = books;
        this.stages = stages;
        this.errors = errors;
        this.resume = resume;
        this.firstBatchStep = nextBatchStep(0);
    }

    boolean startsWithStreamStep() {
        return firstBatchStep > 0;
    }

    boolean hasBatchStep() {
        return firstBatchStep < stages.size();
    }

    /** The stream steps before the first batch step. */
    void runHead(Item item, Frame frame, Consumer<Item> window) {
        runStreamSteps(item, 0, frame, window);
    }

    /** Applies the error action to an item that cannot be read, as if the first step had failed on it alone. */
    void refuse(Item item, Frame frame, DataException fault) {
        if (!stages.isEmpty() && item.isLive()) {
            errors.apply(new Call(scope, books, stages.get(0), frame), List.of(item), fault);
        }
    }

    /** The first batch step and all after it. */
    void runTail(List<Item> gathered, Frame frame) {
        List<Call> calls = new ArrayList<>();
        List<Item> items = gathered;
        for (int index = firstBatchStep; index < stages.size(); index = nextBatchStep(index + 1)) {
            skipThoseThatDidNotRun(stages.subList(0, index), frame.store());
            Call call = new Call(scope, books, stages.get(index), frame);
            calls.add(call);
            boolean passedOver = resume.passesOver(call);
            List<Item> outputs = passedOver
                    ? items
                    : runBatchStep(call, items).stream().filter(call::sendsOn).toList();

            List<Item> forNext = new ArrayList<>();
            boolean isLast = nextBatchStep(index + 1) == stages.size();
            for (Item output : outputs) {
                if (!passedOver) {
                    scope.listener().sent(call.stage().name());
                }
                runStreamSteps(output, index + 1, frame, isLast ? item -> {} : forNext::add);
            }
            items = forNext;
        }
        calls.forEach(Call::removeSpentTargets);
    }

    /** So that every step has a status, also one that no input reached. */
    void skipThoseThatDidNotRun(Store store) {
        skipThoseThatDidNotRun(stages, store);
    }

    /** In a replay, those steps ran earlier and have their results from then. */
    private void skipThoseThatDidNotRun(List<Stage> earlier, Store store) {
        for (Stage stage : earlier) {
            if (!scope.lane().replay() && !store.has(stage.name())) {
                store.record(StepResult.of(stage.name(), StepResult.Status.SKIPPED, Duration.ZERO));
            }
        }
    }

    private void runStreamSteps(Item item, int index, Frame frame, Consumer<Item> sink) {
        if (index == stages.size() || !(stages.get(index).step() instanceof StreamStep)) {
            sink.accept(item);
            return;
        }
        Call call = new Call(scope, books, stages.get(index), frame);
        if (resume.passesOver(call)) {
            runStreamSteps(item, index + 1, frame, sink);
            return;
        }
        if (!admits(call, item)) {
            return;
        }
        scope.listener().received(call.stage().name(), 1);
        try (Readings unused = call.beginReading(List.of(item));
                StreamOutputs outputs = new StreamOutputs(scope, call, item, errors)) {
            for (Item output = outputs.next(); output != null; output = outputs.next()) {
                if (call.sendsOn(output)) {
                    scope.listener().sent(call.stage().name());
                    runStreamSteps(output, index + 1, frame, sink);
                }
            }
        }
        call.removeSpentTargets();
    }

    /** Runs the step, and again without those that it fails on, until it succeeds or none is left. */
    private List<Item> runBatchStep(Call call, List<Item> gathered) {
        List<Item> received =
                gathered.stream().filter(item -> admits(call, item)).toList();
        if (received.isEmpty() && (scope.isStream() || scope.lane().replay())) {
            return List.of();
        }
        scope.listener().received(call.stage().name(), received.size());
        List<Item> inputs = Item.withEachTargetOnce(received);
        try (Readings unused = call.beginReading(inputs)) {
            return runWithoutCulprits(call, inputs);
        }
    }

    private List<Item> runWithoutCulprits(Call call, List<Item> received) {
        List<Item> inputs = received;
        do {
            try {
                return attempt(call, inputs);
            } catch (StepFailure withinGroup) {
                call.frame().store().markFailed(call.stage().name());
                throw withinGroup;
            } catch (DataException failure) {
                inputs = errors.apply(call, inputs, failure);
            }
        } while (!inputs.isEmpty());
        return BatchOutputs.of(call.afterFailure(), call.stage(), received);
    }

    private List<Item> attempt(Call call, List<Item> inputs) {
        if (scope.outages().endureFor(call.stage().name(), () -> call.isSkipped(inputs))) {
            return inputs;
        }
        if (call.stage().step() instanceof ForEach group) {
            return runGroup(call, group.loop(), inputs);
        }
        List<Resource> resources = inputs.stream().map(Item::resource).toList();
        List<Output> outputs =
                call.execute(inputs, "", (step, context) -> ((BatchStep) step).process(resources, context));
        return BatchOutputs.of(outputs, call.stage(), inputs);
    }

    /** An input that one round parks or discards is left out of the later ones, and is not passed on. */
    private List<Item> runGroup(Call call, Loop loop, List<Item> given) {
        List<Item> inputs = resume.inputsOf(call, given, scope.catalog());
        String name = call.stage().name();
        Steps inner = new Steps(scope, books, call.stage().inner(), errors, resume);
        Optional<Round> only = resume.onlyRoundOf(call);
        if (only.isPresent()) {
            inner.runRound(inputs, call.frame().inRound(only.get(), loop));
            return List.of();
        }
        Duration start = scope.time().elapsed();
        List<Store> rounds = new ArrayList<>();
        StepResult.Status status = StepResult.Status.FAILED;
        scope.listener().groupBegan(name);
        try {
            scope.outages()
                    .endureFor(name, () -> loop.itemsIn(call.frame().names()))
                    .forEach(item -> {
                        scope.cancellation().check();
                        Frame round = call.frame().inRound(new Round(rounds.size(), item, inputs), loop);
                        rounds.add(round.store());
                        inner.runRound(inputs, round);
                    });
            status = StepResult.Status.COMPLETED;
        } finally {
            Duration took = scope.time().elapsed().minus(start);
            scope.listener().executed(name, 0, took);
            call.end(status, took);
            IntStream.range(0, rounds.size())
                    .forEach(index -> call.frame().store().adoptRound(rounds.get(index), index));
        }
        return inputs.stream().filter(item -> admits(call, item)).toList();
    }

    private void runRound(List<Item> inputs, Frame round) {
        List<Item> gathered = new ArrayList<>();
        inputs.forEach(input -> runHead(input, round, hasBatchStep() ? gathered::add : item -> {}));
        runTail(gathered, round);
        skipThoseThatDidNotRun(round.store());
        resume.ended(round);
    }

    private boolean admits(Call call, Item item) {
        return item.isLive() && !call.unit().isSetAside(item) && !books.ledger().wasSetAside(call.piece(item));
    }

    private int nextBatchStep(int from) {
        int index = from;
        while (index < stages.size() && !(stages.get(index).step() instanceof BatchStep)) {
            index++;
        }
        return index;
    }
}
