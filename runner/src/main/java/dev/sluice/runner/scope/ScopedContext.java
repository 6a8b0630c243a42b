package dev.sluice.runner.scope;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.RunContext;
import java.time.Clock;

/** What every step is offered, drawn from its run. The contexts of suppliers and of executions add to it. */
public class ScopedContext implements RunContext {
    private final RunScope scope;
    private final String step;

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
}
