package dev.sluice.runner.flow;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.runner.scope.RunScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Hands items from step to step, depth first, so that order is kept and nothing piles up between stream steps. */
final class Steps {
    private final RunScope scope;
    private final Books books;
    private final List<Stage> stages;
    private final ErrorActions errors;
    private final int firstBatchStep;

    Steps(RunScope scope, Books books, List<Stage> stages, ErrorActions errors) {
        this.scope = scope;
        this.books = books;
        this.stages = stages;
        this.errors = errors;
        this.firstBatchStep = nextBatchStep(0);
    }

    boolean hasBatchStep() {
        return firstBatchStep < stages.size();
    }

    /** The stream steps before the first batch step. */
    void runHead(Item item, Unit delivery, Consumer<Item> window) {
        runStreamSteps(item, 0, delivery, window);
    }

    /** The first batch step and all after it. */
    void runTail(List<Item> gathered, Unit window) {
        List<Call> calls = new ArrayList<>();
        List<Item> items = gathered;
        for (int index = firstBatchStep; index < stages.size(); index = nextBatchStep(index + 1)) {
            Call call = new Call(scope, books, stages.get(index), window);
            calls.add(call);
            List<Item> outputs = runBatchStep(call, items);

            List<Item> forNext = new ArrayList<>();
            boolean isLast = nextBatchStep(index + 1) == stages.size();
            for (Item output : outputs) {
                scope.listener().sent(call.stage().name());
                runStreamSteps(output, index + 1, window, isLast ? item -> {} : forNext::add);
            }
            items = forNext;
        }
        calls.forEach(Call::removeSpentTargets);
    }

    private void runStreamSteps(Item item, int index, Unit unit, Consumer<Item> sink) {
        if (index == stages.size() || !(stages.get(index).step() instanceof StreamStep)) {
            sink.accept(item);
            return;
        }
        Call call = new Call(scope, books, stages.get(index), unit);
        if (!admits(call, item)) {
            return;
        }
        scope.listener().received(call.stage().name(), 1);
        try (StreamOutputs outputs = new StreamOutputs(scope, call, item, errors)) {
            for (Item output = outputs.next(); output != null; output = outputs.next()) {
                scope.listener().sent(call.stage().name());
                runStreamSteps(output, index + 1, unit, sink);
            }
        }
        call.removeSpentTargets();
    }

    /** Runs the step, and again without those that it fails on, until it succeeds or none is left. */
    private List<Item> runBatchStep(Call call, List<Item> gathered) {
        Stage stage = call.stage();
        List<Item> received =
                gathered.stream().filter(item -> admits(call, item)).toList();
        if (received.isEmpty() && (scope.isStream() || scope.lane().replay())) {
            return List.of();
        }
        scope.listener().received(stage.name(), received.size());
        List<Item> inputs = received;
        do {
            List<Item> given = inputs;
            List<Resource> resources = given.stream().map(Item::resource).toList();
            try {
                List<Output> outputs =
                        call.execute(given, "", context -> ((BatchStep) stage.step()).process(resources, context));
                return BatchOutputs.of(outputs, stage, given);
            } catch (DataException failure) {
                inputs = errors.apply(call, given, failure);
            }
        } while (!inputs.isEmpty());
        return BatchOutputs.of(call.afterFailure(), stage, received);
    }

    private boolean admits(Call call, Item item) {
        return item.isLive() && !books.ledger().wasSetAside(call.unit().piece(call.stage(), item));
    }

    private int nextBatchStep(int from) {
        int index = from;
        while (index < stages.size() && !(stages.get(index).step() instanceof BatchStep)) {
            index++;
        }
        return index;
    }
}
