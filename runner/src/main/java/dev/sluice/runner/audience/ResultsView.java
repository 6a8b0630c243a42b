package dev.sluice.runner.audience;

import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.api.result.RunResults;
import dev.sluice.runner.api.result.StepResults;
import dev.sluice.runner.store.Report;
import dev.sluice.runner.store.StepResult;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** A copy of a {@link Report} that outlives its run. */
record ResultsView(Map<String, StepResults> bySource) implements RunResults {
    static final ResultsView NONE = new ResultsView(Map.of());

    static ResultsView of(Report report) {
        Map<String, StepResults> bySource = new LinkedHashMap<>();
        report.steps().forEach(step -> bySource.put(step.source(), StepView.of(step, report.files())));
        return new ResultsView(Collections.unmodifiableMap(bySource));
    }

    /** A step is also found under the name that it was given, with its spaces and hyphens. */
    @Override
    public Optional<StepResults> find(String source) {
        return Optional.ofNullable(bySource.get(StepResult.publishedName(source)));
    }

    @Override
    public StepResults get(String source) {
        return find(source)
                .orElseThrow(() ->
                        new NoSuchElementException(Spelling.unknown("source", source, List.copyOf(bySource.keySet()))));
    }

    @Override
    public Iterator<StepResults> iterator() {
        return bySource.values().iterator();
    }
}
