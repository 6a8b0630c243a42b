package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.parking.Casualty;
import dev.sluice.runner.parking.HoldInDoubtException;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a step's failure is to be blamed on, and stops, discards or parks. */
final class ErrorActions {
    private final RunScope scope;
    private final Books books;
    private final Settings.ErrorAction action;

    private record Blame(Item item, DataException reason) {}

    ErrorActions(RunScope scope, Books books, Settings.ErrorAction action) {
        this.scope = scope;
        this.books = books;
        this.action = action;
    }

    /**
     * Gives the inputs that the step is to run again with. By then the journal knows that the others are out, so the
     * step's receipt can never be taken to cover them.
     */
    List<Item> apply(Call call, List<Item> inputs, DataException failure) {
        scope.cancellation().check();
        List<Blame> culprits = culpritsOf(inputs, failure);
        List<Blame> suspects = culprits.isEmpty() ? blameAll(inputs, failure) : culprits;
        if (scope.outages().endureFor(call.stage().name(), () -> abandonChanged(call, suspects))) {
            return inputs.stream().filter(Item::isLive).toList();
        }
        if (action == Settings.ErrorAction.PARK) {
            requireHeld(suspects);
        }
        report(call, culprits, inputs, failure);
        call.frame().store().markFailed(call.stage().name());

        boolean wholeBatch = scope.setting(Settings.PARKING_SCOPE) == Settings.ParkingScope.BATCH;
        List<Blame> blamed = wholeBatch && !culprits.isEmpty() ? withBystanders(culprits, inputs, failure) : suspects;
        if (action == Settings.ErrorAction.STOP || blamed.isEmpty()) {
            List<Item> named =
                    culprits.isEmpty() ? inputs : List.of(culprits.get(0).item());
            throw new StepFailure(call, named, failure);
        }
        setAside(call, blamed, blamed.size() < inputs.size());

        for (Blame blame : blamed) {
            call.unit().setAside(blame.item());
            call.failedInputs().add(new FailedInput(blame.item().resource(), blame.reason()));
        }
        return inputs.stream()
                .filter(item -> !call.unit().isSetAside(item) && item.isLive())
                .toList();
    }

    private static List<Blame> culpritsOf(List<Item> inputs, DataException failure) {
        if (!(failure instanceof CulpritException named)) {
            return List.of();
        }
        IdentityHashMap<Resource, DataException> reasons = new IdentityHashMap<>();
        named.culprits().forEach(culprit -> reasons.putIfAbsent(culprit.input(), culprit.reason()));
        return inputs.stream()
                .filter(item -> reasons.containsKey(item.resource()))
                .map(item -> new Blame(item, requireNonNull(reasons.get(item.resource()))))
                .toList();
    }

    private static List<Blame> blameAll(List<Item> inputs, DataException reason) {
        return inputs.stream().map(item -> new Blame(item, reason)).toList();
    }

    private static List<Blame> withBystanders(List<Blame> culprits, List<Item> inputs, DataException failure) {
        IdentityHashMap<Item, Blame> own = new IdentityHashMap<>();
        culprits.forEach(culprit -> own.put(culprit.item(), culprit));
        DataException shared = new DataException("Another input of its batch failed. " + failure.getMessage(), failure);
        return inputs.stream()
                .map(item -> own.getOrDefault(item, new Blame(item, shared)))
                .toList();
    }

    /** A file that changed under the step looks broken but is not at fault. It is taken again as it is now. */
    private boolean abandonChanged(Call call, List<Blame> suspects) {
        List<Delivery> changed = suspects.stream()
                .filter(blame ->
                        blame.item().kind() == Item.Kind.SUPPLIED || blame.reason() instanceof ChangedException)
                .map(blame -> blame.item().deliveries())
                .filter(deliveries -> deliveries.stream()
                        .anyMatch(each -> each.resource().content().hasChanged()))
                .flatMap(List::stream)
                .filter(Delivery::isUndecided)
                .distinct()
                .toList();
        if (changed.isEmpty() || scope.lane().replay()) {
            return false;
        }
        books.ledger().abandon(changed);
        if (!scope.isStream()) {
            changed.forEach(delivery -> scope.listener()
                    .warned(call.stage().name(), delivery.resource() + " changed or vanished, and was left out."));
        }
        return true;
    }

    /** A node that has lost a span must not park it, since the next owner will, or will load it. */
    private static void requireHeld(List<Blame> suspects) {
        boolean held = suspects.stream()
                .flatMap(blame -> blame.item().deliveries().stream())
                .distinct()
                .flatMap(delivery -> delivery.hold().stream())
                .allMatch(Hold::confirm);
        if (!held) {
            throw new HoldInDoubtException();
        }
    }

    /** Each culprit counts an error; a failure with no culprit counts one. */
    private void report(Call call, List<Blame> culprits, List<Item> inputs, DataException failure) {
        String step = call.stage().name();
        if (culprits.isEmpty()) {
            scope.listener()
                    .failed(step, inputs.size() == 1 ? inputs.get(0).resource().toString() : "", failure.getMessage());
        }
        culprits.forEach(culprit -> scope.listener()
                .failed(
                        step,
                        culprit.item().resource().toString(),
                        culprit.reason().getMessage()));
    }

    private void setAside(Call call, List<Blame> blamed, boolean othersGoOn) {
        Set<Delivery> taken = new HashSet<>();
        List<Casualty> casualties = blamed.stream()
                .flatMap(blame -> casualtiesOf(call, blame, othersGoOn, taken))
                .toList();
        if (casualties.isEmpty()) {
            return;
        }
        taken.forEach(Delivery::markFailed);
        if (casualties.stream().anyMatch(casualty -> casualty.piece().isPresent())) {
            call.unit().markWritten();
        }
        if (action == Settings.ErrorAction.PARK) {
            books.parking().park(casualties);
            return;
        }
        books.ledger()
                .discard(
                        casualties.stream()
                                .flatMap(casualty -> casualty.source().stream())
                                .toList(),
                        casualties.stream()
                                .flatMap(casualty -> casualty.piece().stream())
                                .toList());
        casualties.forEach(each -> scope.listener()
                .discarded(call.stage().name(), each.original().uri().toString()));
    }

    /** A target is never parked itself: the sources that it came from are, each once. */
    private Stream<Casualty> casualtiesOf(Call call, Blame blame, boolean othersGoOn, Set<Delivery> taken) {
        Item item = blame.item();
        Optional<Parked.Target> target = item.kind() == Item.Kind.TARGET
                ? Optional.of(new Parked.Target(item.resource().uri(), Receipts.newUnit()))
                : Optional.empty();
        Parked.Incident incident = Incidents.of(
                scope, call.place(), target, blame.reason().getMessage(), Incidents.resultsFor(call, item, othersGoOn));
        Piece piece = call.piece(item);
        // A discard keeps no copy, so one of all of a source's records must leave that source where it is.
        boolean sourceStays = action == Settings.ErrorAction.DISCARD && item.standsForSource() && !item.isPart();
        if ((item.kind().standsAlone() && !sourceStays) || item.deliveries().isEmpty()) {
            return Stream.of(Casualty.ofPiece(item.resource(), incident, piece));
        }
        return item.deliveries().stream()
                .filter(delivery -> delivery.isUndecided() && taken.add(delivery))
                .map(delivery -> Casualty.ofSource(delivery, incident, piece, item.wholeHold()));
    }
}
