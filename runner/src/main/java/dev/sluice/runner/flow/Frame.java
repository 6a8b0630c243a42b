package dev.sluice.runner.flow;

import static java.util.stream.Collectors.joining;

import dev.sluice.operations.value.Scope;
import dev.sluice.runner.pipeline.Loop;
import dev.sluice.runner.store.Store;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where steps run: in a delivery or a window, and perhaps in rounds of groups within it.
 *
 * @param store where their results go
 * @param locals the names that lie over the store: {@code window}, and the variables of loops
 * @param rounds the outermost first
 */
record Frame(Unit unit, Store store, Scope locals, List<Round> rounds) {

    static Frame of(Unit unit, Store store, Scope locals) {
        return new Frame(unit, store, locals, List.of());
    }

    Frame inRound(Round round, Loop loop) {
        Scope variables = loop.variables(round.item(), round.index());
        return new Frame(
                unit,
                store.inner(),
                variables.over(locals),
                Stream.concat(rounds.stream(), Stream.of(round)).toList());
    }

    Scope names() {
        return locals.over(store);
    }

    String placeOf(Stage stage) {
        return rounds.isEmpty() ? stage.name() : stage.name() + "." + indexes();
    }

    String receiptNameOf(Stage stage) {
        return rounds.isEmpty() ? stage.receiptName() : stage.receiptName() + "[" + indexes() + "]";
    }

    private String indexes() {
        return rounds.stream().map(round -> String.valueOf(round.index())).collect(joining("."));
    }
}
