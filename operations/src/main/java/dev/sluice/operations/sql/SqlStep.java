package dev.sluice.operations.sql;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.analysis.StorePaths;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.sql.engine.QueryEngine;
import dev.sluice.operations.sql.text.Query;
import dev.sluice.operations.sql.text.QueryTemplate;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A checked {@code sql}. */
record SqlStep(Function<Catalog, QueryTemplate> template, QueryEngine engine, OutputType output) implements BatchStep {

    @Override
    public List<Output> process(List<Resource> inputs, StepContext context) {
        Query query = template.apply(context.catalog())
                .render(context.store(), context.catalog().cancellation());
        Optional<Resource> found = engine.run(query, inputs, StorePaths.lastName(context.stepName()), context);
        if (found.isEmpty()) {
            return context.skip();
        }
        Resource result = found.get();
        TableValue table = new TableValue(result, result.schema(), result.count());
        context.data("data", table);
        context.meta("rows", Value.of(table.size()));
        context.meta(
                "columns", new ListValue(table.columns().stream().map(Value::of).toList()));
        return output == OutputType.INPUTS
                ? inputs.stream().map(Output::input).toList()
                : List.of(Output.computed(result));
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of("data", "rows", "columns"));
    }

    @Override
    public Optional<List<String>> tables() {
        return Optional.of(List.of("data"));
    }
}
