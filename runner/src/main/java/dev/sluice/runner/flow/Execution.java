package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.Remainder;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.value.Scope;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.parking.Casualty;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The context of one try of one step. It notes what the step asks for; {@link Call} acts on that. */
final class Execution extends ScopedContext implements StepContext {
    private final RunScope scope;
    private final Books books;
    private final Call call;
    private final List<Item> inputs;
    private final String writeName;
    private final IdentityHashMap<Item, Disposal> disposals = new IdentityHashMap<>();
    private final IdentityHashMap<Resource, Item> inputsByResource = new IdentityHashMap<>();
    private Optional<Write> write = Optional.empty();
    private @Nullable Scope names;
    private boolean atLeastOnce;
    private boolean skipped;
    private long records;

    Execution(RunScope scope, Books books, Call call, List<Item> inputs, String writeName) {
        super(scope, call.stage().name());
        this.scope = scope;
        this.books = books;
        this.call = call;
        this.inputs = inputs;
        this.writeName = writeName;
    }

    @Override
    public String stepName() {
        return call.stage().name();
    }

    @Override
    public Catalog catalog() {
        return call.unit().workspace().catalog();
    }

    @Override
    public Scratch scratch() {
        return call.unit().workspace().memory();
    }

    @Override
    public Scope store() {
        if (names == null) {
            names = call.namesFor(inputs);
        }
        return names;
    }

    @Override
    public PrintWriter out() {
        return scope.environment().out();
    }

    /** What is written to memory is lost in a crash, so it must be written again, and gets no receipt. */
    @Override
    public WriteContext write(Connection connection) {
        boolean inMemory = connection.name().equals(Catalog.MEMORY);
        boolean receipted = books.receipts().areForSteps() && !inMemory;
        if (receipted) {
            write = Optional.of(new Write(connection.name(), call.unit().id(), writeName));
        }
        if (connection instanceof TableConnection && !inMemory) {
            runInputsAhead(Optional.of(connection.name()));
        }
        if (!receipted) {
            return new WriteContext(Optional.empty(), scope.cancellation());
        }
        Write named = write.orElseThrow();
        return call.progressOf(inputs)
                .map(progress -> books.receipts().context(named, progress))
                .orElseGet(() -> books.receipts().context(named));
    }

    @Override
    public WriteContext writeAtLeastOnce() {
        atLeastOnce = true;
        runInputsAhead(Optional.empty());
        return new WriteContext(Optional.empty(), scope.cancellation());
    }

    @Override
    public List<Output> skip() {
        skipped = true;
        return inputs.stream().map(Item::resource).map(Output::input).toList();
    }

    @Override
    public boolean mayResultsBeRead() {
        return !call.stage().isLast() || scope.pipeline().results().isPresent();
    }

    @Override
    public void countRecords(long written) {
        records += written;
    }

    @Override
    public void progress(Resource reading, long moved) {
        scope.listener().progressed(stepName(), reading.toString(), moved);
    }

    @Override
    public void dispose(Resource input, Disposal disposal) {
        disposals.merge(itemOf(input), disposal, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    @Override
    public boolean mayTake(Resource input) {
        Item item = itemOf(input);
        if (!call.stage().isLast() || item.kind() != Item.Kind.SUPPLIED) {
            return call.stage().isLast() && item.kind() == Item.Kind.TARGET;
        }
        Delivery delivery = item.deliveries().get(0);
        return !awaitsArchive(input) && delivery.isPinned() && !delivery.isSpared();
    }

    @Override
    public boolean awaitsArchive(Resource input) {
        return itemOf(input).kind() == Item.Kind.SUPPLIED
                && scope.pipeline().supplier().orElseThrow().step().onSuccess() instanceof OnSuccess.Archive;
    }

    @Override
    public void reject(Resource input, RowContent rows) {
        Resource rejected = catalog().resource(rows);
        long count = rejected.count();
        String reason =
                (count == 1 ? "1 row of " + input.name() + " was" : count + " rows of " + input.name() + " were")
                        + " rejected, and the rest loaded. The columns line and error say where and why.";
        Parked.Original original = Casualty.originalOf(input, itemOf(input).kind() == Item.Kind.SUPPLIED);
        books.rejects()
                .hold(
                        rejected,
                        Incidents.of(
                                scope,
                                call.place(),
                                Optional.empty(),
                                reason,
                                Incidents.resultsForRecordsOf(call, itemOf(input))),
                        original,
                        write);
    }

    @Override
    public Remainder remainder() {
        return scope.lane().replay() ? Incidents.remainderAt(call) : Remainder.NONE;
    }

    @Override
    public List<FailedInput> failedInputs() {
        return List.copyOf(call.failedInputs());
    }

    @Override
    public <T> T state(Class<T> type, Supplier<T> initial) {
        return call.unit().workspace().state(stepName(), type, initial);
    }

    @Override
    public <T> T runState(Class<T> type, Supplier<T> initial) {
        return scope.workspace().state(stepName(), type, initial);
    }

    boolean isSkipped() {
        return skipped;
    }

    long records() {
        return records;
    }

    Map<Item, Disposal> disposals() {
        return disposals;
    }

    boolean hasReceipt() {
        return write.isPresent();
    }

    boolean mayRepeatItsWrite() {
        return hasReceipt() || atLeastOnce;
    }

    /** A script may need the very locks that the write is about to take. With a receipt, nothing is to be read. */
    private void runInputsAhead(Optional<String> connection) {
        if (!call.readings().isEmpty()
                && !call.stage().step().choosesWhatRuns()
                && write.filter(books.receipts()::wasCommitted).isEmpty()) {
            call.readings().runAhead(inputs.stream().map(item -> item.resource().content()), connection);
        }
    }

    private Item itemOf(Resource input) {
        if (inputsByResource.isEmpty()) {
            inputs.forEach(item -> inputsByResource.putIfAbsent(item.resource(), item));
        }
        return requireNonNull(inputsByResource.get(input), () -> input + " is not an input of " + stepName());
    }
}
