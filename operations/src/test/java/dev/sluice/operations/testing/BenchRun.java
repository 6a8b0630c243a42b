package dev.sluice.operations.testing;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What all runs on the bench share. The pipeline is called {@code bench}. */
public abstract class BenchRun implements RunContext {
    private static final Map<String, String> ATTRIBUTES =
            Map.of("name", "bench", "logicalname", "bench", "starttime", "2026-01-31T09-05-00.123Z");
    private static final Variables UNPREFIXED = name -> Optional.ofNullable(ATTRIBUTES.get(Spelling.fold(name)));
    static final Variables PIPELINE = UNPREFIXED.prefixed("pipeline", "pipe");

    final Bench bench;
    private final Map<String, Value> meta = new LinkedHashMap<>();
    private final Map<String, Value> data = new LinkedHashMap<>();
    private final List<String> notified = new ArrayList<>();
    private final Deque<String> answers = new ArrayDeque<>();
    private final Cancellation cancellation = new Cancellation();

    BenchRun(Bench bench) {
        this.bench = bench;
    }

    @Override
    public Catalog catalog() {
        return bench.catalog().with(cancellation);
    }

    @Override
    public Clock clock() {
        return bench.clock();
    }

    @Override
    public Variables variables() {
        if (bench.isStrict()) {
            return PIPELINE;
        }
        return PIPELINE.or(name -> {
            warn("Unknown variable \"" + name + "\".");
            return Optional.of("");
        });
    }

    @Override
    public void warn(String message) {
        bench.warn(message);
    }

    @Override
    public Scope store() {
        return bench.store();
    }

    @Override
    public void meta(String name, Value value) {
        meta.put(name, value);
    }

    public Map<String, Value> meta() {
        return meta;
    }

    @Override
    public void data(String name, Value value) {
        data.put(name, value);
    }

    public Map<String, Value> data() {
        return data;
    }

    @Override
    public void notify(String message) {
        notified.add(message);
    }

    public List<String> notified() {
        return notified;
    }

    /** Has the next prompt answered with this. */
    public void answer(String text) {
        answers.add(text);
    }

    @Override
    public Optional<String> prompt(String question) {
        return Optional.ofNullable(answers.poll());
    }

    @Override
    public Scratch scratch() {
        return bench.scratch();
    }
}
