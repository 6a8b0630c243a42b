package dev.sluice.runner.flow;

import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.runtime.Readings;
import dev.sluice.connections.store.progress.Progress;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.Remainder;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.value.Scope;
import dev.sluice.runner.delivery.SourceRemover;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.store.BuiltInRoots;
import dev.sluice.runner.store.StepResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** One step's work within one unit, over however many tries. What a try asks for takes effect only if it succeeds. */
final class Call {
    private final RunScope scope;
    private final Books books;
    private final Stage stage;
    private final Frame frame;
    private final List<FailedInput> failedInputs = new ArrayList<>();
    private final Map<Item, Disposal> spentTargets = new LinkedHashMap<>();
    private Optional<Intermediate> lastRendered = Optional.empty();
    private final IdentityHashMap<Item, Optional<Progress>> progressByInput = new IdentityHashMap<>(1);
    private Readings readings = Readings.begin(Stream.empty());

    Call(RunScope scope, Books books, Stage stage, Frame frame) {
        this.scope = scope;
        this.books = books;
        this.stage = stage;
        this.frame = frame;
    }

    Stage stage() {
        return stage;
    }

    Frame frame() {
        return frame;
    }

    Unit unit() {
        return frame.unit();
    }

    /** The step's name with the numbers of its rounds, which is where a replay takes up. */
    String place() {
        return frame.placeOf(stage);
    }

    /** How the journal knows the item before this step. */
    Piece piece(Item item) {
        return new Piece(unit().id(), frame.receiptNameOf(stage) + item.keyWithin(unit().id()));
    }

    /** What a write of these inputs holds of numbered sequences. A loop may have other rounds for another cut of them. */
    Optional<Progress> progressOf(List<Item> inputs) {
        if (!frame.rounds().isEmpty() || inputs.isEmpty()) {
            return Optional.empty();
        }
        return stage.step() instanceof StreamStep
                ? progressByInput.computeIfAbsent(
                        inputs.get(0), input -> unit().coverage().ofNext(stage, input))
                : Coverage.ofBatch(stage, inputs);
    }

    /** The names that the step reads: a stream step has its input among them. */
    Scope namesFor(List<Item> inputs) {
        boolean hasInput = stage.step() instanceof StreamStep && inputs.size() == 1;
        return hasInput ? BuiltInRoots.input(inputs.get(0).resource()).over(frame.names()) : frame.names();
    }

    /** Whether its {@code when} does not hold, which is then its result. */
    boolean isSkipped(List<Item> inputs) {
        boolean skipped = stage.named()
                .when()
                .filter(when -> !when.holds(namesFor(inputs)))
                .isPresent();
        if (skipped) {
            end(StepResult.Status.SKIPPED, Duration.ZERO);
        }
        return skipped;
    }

    /** Records an execution that gave no results. */
    void end(StepResult.Status status, Duration took) {
        end(StepResult.of(stage.name(), status, took));
    }

    List<FailedInput> failedInputs() {
        return failedInputs;
    }

    /** Starts the step's one reading of each runtime resource among its inputs. Close it after the last try. */
    Readings beginReading(List<Item> inputs) {
        readings = Readings.begin(inputs.stream().map(item -> item.resource().content()));
        return readings;
    }

    Readings readings() {
        return readings;
    }

    /** As {@link #tryOnce}, through any outage. */
    <T> T execute(List<Item> inputs, String key, BiFunction<Intermediate, StepContext, T> work) {
        return scope.outages().endureFor(stage.name(), () -> tryOnce(inputs, key, work));
    }

    /** Runs the step. The {@code key} tells this write from the step's others within the unit. */
    <T> T tryOnce(List<Item> inputs, String key, BiFunction<Intermediate, StepContext, T> work) {
        scope.cancellation().check();
        // Work with no receipt has nothing else to stop it once another node has taken the run over.
        scope.tenure().check();
        books.rejects().settleDoubtful();
        Execution execution = new Execution(scope, books, this, inputs, frame.receiptNameOf(stage) + key);
        Duration start = scope.time().elapsed();
        scope.listener().stepBegan(stage.name());
        T result = guarded(execution, context -> work.apply(rendered(context.store()), context), start);
        Duration took = scope.time().elapsed().minus(start);
        scope.listener().executed(stage.name(), execution.records(), took);
        end(
                execution.isSkipped()
                        ? StepResult.of(stage.name(), StepResult.Status.SKIPPED, took)
                        : execution.result(took));
        execution.disposals().forEach(this::dispose);
        books.rejects().parkAll();
        return result;
    }

    /** Replayed rows that this step had rejected stop here, since their whole input was passed on when it did. */
    boolean sendsOn(Item output) {
        return output.kind() != Item.Kind.SUPPLIED
                || !scope.lane().replay()
                || Incidents.remainderAt(this) != Remainder.RECORDS;
    }

    /** What the step sends on when it has failed on all that it was given. */
    List<Output> afterFailure() {
        if (failedInputs.isEmpty()) {
            return List.of();
        }
        return lastRendered
                .orElse(stage.step())
                .afterFailure(new Execution(scope, books, this, List.of(), frame.receiptNameOf(stage)));
    }

    /** A target of an earlier step belongs to no settlement, so it is removed once the steps after this have run. */
    void removeSpentTargets() {
        spentTargets.forEach((target, disposal) -> scope.outages().endure(stage.name(), () -> {
            scope.tenure().requireHeld();
            DataUri uri = target.resource().uri();
            SourceRemover.removeNow(scope.catalog().connection(uri.connection()), uri.path(), disposal, unit().id());
        }));
    }

    private Intermediate rendered(Scope names) {
        Class<? extends Intermediate> kind = stage.step() instanceof StreamStep ? StreamStep.class : BatchStep.class;
        lastRendered = Optional.of(stage.named().rendered(kind, names, scope.cancellation()));
        return lastRendered.get();
    }

    private void end(StepResult result) {
        frame.store().record(result);
        if (stage.step() instanceof ForEach) {
            scope.listener().groupEnded(stage.name(), result);
        } else {
            scope.listener().stepEnded(stage.name(), result);
        }
    }

    private <T> T guarded(Execution execution, Function<StepContext, T> work, Duration start) {
        boolean rolledBack = false;
        try {
            return work.apply(execution);
        } catch (DataException | InvalidException failure) {
            scope.cancellation().check();
            rolledBack = true;
            Duration took = scope.time().elapsed().minus(start);
            scope.listener().executed(stage.name(), 0, took);
            end(StepResult.Status.FAILED, took);
            books.rejects().dropAll();
            throw failure instanceof InvalidException invalid ? fatal(invalid) : failure;
        } catch (UnavailableException outage) {
            readings.interrupt();
            if (outage instanceof CommitInDoubtException doubt && !execution.mayRepeatItsWrite()) {
                throw fatal(unknownOutcome(doubt));
            }
            throw outage;
        } finally {
            if (execution.hasReceipt() && !rolledBack) {
                unit().markWritten();
            }
        }
    }

    private InvalidException fatal(InvalidException failure) {
        scope.listener().failed(stage.name(), "", failure.getMessage());
        return new InvalidException("Step \"" + stage.name() + "\" cannot run. " + failure.getMessage(), failure);
    }

    private void dispose(Item input, Disposal disposal) {
        boolean removes = disposal == Disposal.DROP || disposal == Disposal.TRUNCATE;
        if (removes && input.kind().isWritten()) {
            spentTargets.put(input, disposal);
        } else if (!removes || input.standsForSource()) {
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
