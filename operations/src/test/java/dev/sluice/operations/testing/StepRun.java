package dev.sluice.operations.testing;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Executes an intermediate step as its context, and keeps what it did for the test to see. */
public final class StepRun extends BenchRun implements StepContext {
    private final String name;
    private final Intermediate step;
    private final StringWriter printed = new StringWriter();
    private final Map<Resource, Disposal> disposals = new LinkedHashMap<>();
    private final Map<Resource, RowContent> rejected = new LinkedHashMap<>();
    private final List<FailedInput> failedInputs = new ArrayList<>();
    private final Map<Class<?>, Object> state = new HashMap<>();
    private final Map<Class<?>, Object> runState = new HashMap<>();
    private final Map<String, Note> intents = new HashMap<>();
    private final List<String> progress = new ArrayList<>();
    private PrintWriter out = new PrintWriter(printed);
    private Optional<String> receiptUnit = Optional.empty();
    private long records;
    private boolean last;
    private List<Resource> given = List.of();
    private boolean skipped;

    StepRun(Bench bench, String name, Intermediate step) {
        super(bench);
        this.name = name;
        this.step = step;
    }

    public Intermediate step() {
        return step;
    }

    /** Writes carry the receipt of this unit from now on. Processing again under one unit is a retry after a crash. */
    public StepRun withReceipt(String unit) {
        receiptUnit = Optional.of(unit);
        return this;
    }

    /** From now on no step follows this one. */
    public StepRun asLastStep() {
        last = true;
        return this;
    }

    public StepRun printingTo(Writer target) {
        out = new PrintWriter(target);
        return this;
    }

    /** Tells the step that an input was parked or discarded. */
    public void fail(FailedInput input) {
        failedInputs.add(input);
    }

    /** Goes on to the next delivery or window of a stream: {@link #state} starts anew, {@link #runState} does not. */
    public StepRun nextUnit() {
        state.clear();
        failedInputs.clear();
        return this;
    }

    public List<Output> process(Resource... inputs) {
        return process(List.of(inputs));
    }

    /** One execution of a batch step, or one of a stream step for each input. */
    public List<Output> process(List<Resource> inputs) {
        given = inputs;
        skipped = false;
        if (step instanceof BatchStep batch) {
            return batch.process(inputs, this);
        }
        List<Output> outputs = new ArrayList<>();
        for (Resource input : inputs) {
            try (Stream<Output> made = ((StreamStep) step).process(input, this)) {
                made.forEachOrdered(outputs::add);
            }
        }
        return outputs;
    }

    public String printed() {
        return printed.toString();
    }

    public long records() {
        return records;
    }

    /** Each report of progress: {@code a.csv@inbox 1000}. */
    public List<String> reportedProgress() {
        return List.copyOf(progress);
    }

    public Map<Resource, Disposal> disposals() {
        return Collections.unmodifiableMap(disposals);
    }

    /** The rows that were rejected of this input, as {@link Bench#rows} writes them. */
    public List<String> rejected(Resource input) {
        return rejected.containsKey(input) ? Bench.rows(catalog().resource(rejected.get(input))) : List.of();
    }

    @Override
    public String stepName() {
        return name;
    }

    @Override
    public PrintWriter out() {
        return out;
    }

    @Override
    public WriteContext write(Connection connection) {
        Optional<Receipt> receipt = receiptUnit.map(
                unit -> new Receipt("bench", unit, name, intents.computeIfAbsent(unit, key -> new Note())));
        return new WriteContext(receipt, catalog().cancellation());
    }

    @Override
    public WriteContext writeAtLeastOnce() {
        return new WriteContext(Optional.empty(), catalog().cancellation());
    }

    /** The step is the last of its pipeline. */
    @Override
    public boolean mayResultsBeRead() {
        return false;
    }

    @Override
    public List<Output> skip() {
        skipped = true;
        return given.stream().map(Output::input).toList();
    }

    public boolean wasSkipped() {
        return skipped;
    }

    @Override
    public void countRecords(long more) {
        records += more;
    }

    @Override
    public void progress(Resource reading, long moved) {
        progress.add(reading + " " + moved);
    }

    @Override
    public void dispose(Resource input, Disposal disposal) {
        disposals.merge(input, disposal, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    @Override
    public boolean mayTake(Resource input) {
        return last;
    }

    @Override
    public void reject(Resource input, RowContent rows) {
        rejected.put(input, rows);
    }

    @Override
    public List<FailedInput> failedInputs() {
        return List.copyOf(failedInputs);
    }

    @Override
    public <T> T state(Class<T> type, Supplier<T> initial) {
        return type.cast(state.computeIfAbsent(type, key -> initial.get()));
    }

    @Override
    public <T> T runState(Class<T> type, Supplier<T> initial) {
        return type.cast(runState.computeIfAbsent(type, key -> initial.get()));
    }

    private static final class Note implements Receipt.Intent {
        private Optional<byte[]> plan = Optional.empty();

        @Override
        public void record(byte[] newPlan) {
            plan = Optional.of(newPlan.clone());
        }

        @Override
        public Optional<byte[]> recall() {
            return plan;
        }
    }
}
