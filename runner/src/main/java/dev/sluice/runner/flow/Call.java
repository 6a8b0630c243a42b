package dev.sluice.runner.flow;

import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.runner.delivery.SourceRemover;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One step's work within one unit, over however many tries. What a try asks for takes effect only if it succeeds. */
final class Call {
    private final RunScope scope;
    private final Books books;
    private final Stage stage;
    private final Unit unit;
    private final List<FailedInput> failedInputs = new ArrayList<>();
    private final Map<Item, Disposal> spentTargets = new LinkedHashMap<>();

    Call(RunScope scope, Books books, Stage stage, Unit unit) {
        this.scope = scope;
        this.books = books;
        this.stage = stage;
        this.unit = unit;
    }

    Stage stage() {
        return stage;
    }

    Unit unit() {
        return unit;
    }

    List<FailedInput> failedInputs() {
        return failedInputs;
    }

    /** As {@link #tryOnce}, through any outage. */
    <T> T execute(List<Item> inputs, String key, Function<StepContext, T> work) {
        return scope.outages().endureFor(stage.name(), () -> tryOnce(inputs, key, work));
    }

    /** Runs the step. The {@code key} tells this write from the step's others within the unit. */
    <T> T tryOnce(List<Item> inputs, String key, Function<StepContext, T> work) {
        scope.cancellation().check();
        books.rejects().settleDoubtful();
        Execution execution = new Execution(scope, books, this, inputs, stage.receiptName() + key);
        Duration start = scope.time().elapsed();
        T result = guarded(execution, work, start);
        scope.listener()
                .executed(
                        stage.name(),
                        execution.records(),
                        scope.time().elapsed().minus(start));
        execution.disposals().forEach(this::dispose);
        books.rejects().parkAll();
        return result;
    }

    /** What the step sends on when it has failed on all that it was given. */
    List<Output> afterFailure() {
        if (failedInputs.isEmpty()) {
            return List.of();
        }
        return stage.step().afterFailure(new Execution(scope, books, this, List.of(), stage.receiptName()));
    }

    /** A target of an earlier step belongs to no settlement, so it is removed once the steps after this have run. */
    void removeSpentTargets() {
        spentTargets.forEach((target, disposal) -> scope.outages().endure(stage.name(), () -> {
            DataUri uri = target.resource().uri();
            SourceRemover.removeNow(scope.catalog().connection(uri.connection()), uri.path(), disposal, unit.id());
        }));
    }

    private <T> T guarded(Execution execution, Function<StepContext, T> work, Duration start) {
        boolean rolledBack = false;
        try {
            return work.apply(execution);
        } catch (DataException | InvalidException failure) {
            scope.cancellation().check();
            rolledBack = true;
            scope.listener().executed(stage.name(), 0, scope.time().elapsed().minus(start));
            books.rejects().dropAll();
            throw failure instanceof InvalidException invalid ? fatal(invalid) : failure;
        } catch (CommitInDoubtException doubt) {
            throw execution.mayRepeatItsWrite() ? doubt : fatal(unknownOutcome(doubt));
        } finally {
            if (execution.hasReceipt() && !rolledBack) {
                unit.markWritten();
            }
        }
    }

    private InvalidException fatal(InvalidException failure) {
        scope.listener().failed(stage.name(), "", failure.getMessage());
        return new InvalidException("Step \"" + stage.name() + "\" cannot run. " + failure.getMessage(), failure);
    }

    private void dispose(Item input, Disposal disposal) {
        boolean removes = disposal == Disposal.DROP || disposal == Disposal.TRUNCATE;
        if (removes && input.kind() == Item.Kind.TARGET) {
            spentTargets.put(input, disposal);
        } else {
            input.deliveries().forEach(delivery -> delivery.askFor(disposal));
        }
    }

    private static InvalidException unknownOutcome(CommitInDoubtException doubt) {
        return new InvalidException(
                doubt.getMessage() + " This run keeps no receipts, so it cannot tell whether the rows are there."
                        + " Look at the target before you run it again.",
                doubt);
    }
}
