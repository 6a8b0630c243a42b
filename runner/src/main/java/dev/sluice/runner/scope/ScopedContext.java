package dev.sluice.runner.scope;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.IoService;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import dev.sluice.runner.store.StepResult;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What every step is offered, drawn from its run. The contexts of suppliers and of executions add to it. */
public class ScopedContext implements RunContext {
    private static final Logger LOG = LoggerFactory.getLogger(ScopedContext.class);

    private final RunScope scope;
    private final String step;
    private final Map<String, Value> meta = new LinkedHashMap<>();
    private final Map<String, Value> data = new LinkedHashMap<>();

    public ScopedContext(RunScope scope, String step) {
        this.scope = scope;
        this.step = step;
    }

    @Override
    public Catalog catalog() {
        return scope.catalog();
    }

    @Override
    public final Clock clock() {
        return scope.time().clock();
    }

    @Override
    public final Variables variables() {
        return scope.variables(step);
    }

    @Override
    public final void warn(String message) {
        scope.listener().warned(step, message);
    }

    @Override
    public Scratch scratch() {
        return scope.workspace().memory();
    }

    @Override
    public Scope store() {
        return scope.store();
    }

    @Override
    public final void meta(String name, Value value) {
        meta.put(name, value);
    }

    @Override
    public final void data(String name, Value value) {
        data.put(name, value);
    }

    @Override
    public final void notify(String message) {
        for (IoService service : scope.environment().io()) {
            try {
                service.notify(messageOf(message));
            } catch (RuntimeException | LinkageError failure) {
                LOG.warn("The IO service {} failed.", service.getClass().getName(), failure);
            }
        }
    }

    @Override
    public final Optional<String> prompt(String question) {
        return Prompts.ask(scope.environment().io(), messageOf(question), scope.time()::isAskedToEnd);
    }

    /** What the step has given so far, as that of an execution that completed. */
    public final StepResult result(Duration took) {
        return StepResult.of(step, StepResult.Status.COMPLETED, took)
                .with(new LinkedHashMap<>(meta), new LinkedHashMap<>(data));
    }

    private IoService.Message messageOf(String text) {
        return new IoService.Message(
                scope.pipeline().name(), step, scope.environment().secrets().hide(text));
    }
}
