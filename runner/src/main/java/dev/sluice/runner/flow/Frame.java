package dev.sluice.runner.flow;

import dev.sluice.operations.value.Scope;
import dev.sluice.runner.store.Store;

/**
 * Where steps run: in a delivery or a window, and perhaps in rounds of groups within it.
 *
 * @param store where their results go
 * @param locals the names that lie over the store: {@code window}, and the variables of loops
 * @param rounds the index of each round, the outermost first, each after a dot
 */
record Frame(Unit unit, Store store, Scope locals, String rounds) {

    static Frame of(Unit unit, Store store, Scope locals) {
        return new Frame(unit, store, locals, "");
    }

    Frame inRound(int index, Scope variables) {
        return new Frame(unit, store.inner(), variables.over(locals), rounds + "." + index);
    }

    Scope names() {
        return locals.over(store);
    }

    String placeOf(Stage stage) {
        return stage.name() + rounds;
    }

    String receiptNameOf(Stage stage) {
        return rounds.isEmpty() ? stage.receiptName() : stage.receiptName() + "[" + rounds.substring(1) + "]";
    }
}
