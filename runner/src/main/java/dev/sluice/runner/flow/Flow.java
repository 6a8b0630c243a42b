package dev.sluice.runner.flow;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.OverlapException;
import dev.sluice.operations.value.Scope;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.parking.HoldInDoubtException;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.results.ResultsWriter;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.Workspace;
import dev.sluice.runner.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes deliveries through the steps. Those before the first batch step run at once for each delivery; that step and
 * all after it run together for each window. A delivery is finished when no step and no window holds any of it.
 */
public final class Flow implements AutoCloseable {
    private final RunScope scope;
    private final Ledger ledger;
    private final Steps steps;
    private final ResultsWriter results;
    private final Consumer<Delivery> finished;
    private final Supplier<String> windowIds;
    private final Map<Delivery, Passage> passages = new HashMap<>();
    private final RecoveredWindows recovered = new RecoveredWindows();
    private @Nullable Window open;
    private boolean ranWindow;

    /** A delivery's time in the flow. */
    private static final class Passage {
        final Unit unit;
        final Optional<Store> results;
        int holders = 1;

        Passage(Unit unit, Optional<Store> results) {
            this.unit = unit;
            this.results = results;
        }
    }

    private Flow(RunScope scope, Books books, Steps steps, Consumer<Delivery> finished, Supplier<String> windowIds) {
        this.scope = scope;
        this.ledger = books.ledger();
        this.steps = steps;
        this.results = new ResultsWriter(scope);
        this.finished = finished;
        this.windowIds = windowIds;
    }

    /** The whole pipeline, with its own error action. */
    public static Flow of(RunScope scope, Books books, Consumer<Delivery> finished) {
        ErrorActions errors = new ErrorActions(scope, books, scope.setting(Settings.ON_ERROR_ACTION));
        return new Flow(
                scope,
                books,
                new Steps(scope, books, Stage.of(scope.pipeline()), errors, Resume.atStart()),
                finished,
                Receipts::newUnit);
    }

    /**
     * Takes one delivery through the steps, as a window of its own under its own id. Any failure is thrown.
     *
     * @param resume where it takes up
     */
    public static void replay(RunScope scope, Books books, Resume resume, Delivery delivery) {
        ErrorActions errors = new ErrorActions(scope, books, Settings.ErrorAction.STOP);
        Steps steps = new Steps(scope, books, Stage.of(scope.pipeline()), errors, resume);
        try (Flow flow = new Flow(scope, books, steps, done -> {}, delivery::id)) {
            flow.push(delivery);
            flow.runOpenWindow();
        }
        resume.requireReached();
    }

    public void push(Delivery delivery) {
        boolean alone = goesAlone(delivery);
        if (alone) {
            runOpenWindow();
        }
        runHead(delivery);
        if (alone || isOpenWindowFull()) {
            runOpenWindow();
        }
    }

    private void runHead(Delivery delivery) {
        Unit unit = new Unit(delivery.id(), workspace(), List.of(delivery), own -> Optional.empty());
        Passage passage = new Passage(
                unit, steps.startsWithStreamStep() ? Optional.of(scope.store().inner()) : Optional.empty());
        passages.put(delivery, passage);
        if (delivery.resource().content() instanceof RuntimeContent runtime) {
            // A window's room may be gone before the delivery is parked.
            runtime.keepIn(unit.workspace()::memory);
        }
        Frame frame = Frame.of(unit, passage.results.orElse(scope.store()), Scope.EMPTY);
        Item supplied = Item.supplied(delivery);
        Runnable head = () -> orGiveBack(
                List.of(delivery),
                () -> delivery.fault()
                        .ifPresentOrElse(
                                fault -> steps.refuse(supplied, frame, fault),
                                () -> steps.runHead(supplied, frame, item -> gather(item, delivery, passage))));
        if (!scope.isStream()) {
            try {
                head.run();
            } finally {
                passage.results.ifPresent(scope.store()::adopt);
            }
        } else if (steps.hasBatchStep()) {
            head.run();
        } else {
            collecting(frame.store(), head);
        }
        release(delivery);
    }

    /** At the end of a batch, whose results are those of the whole run. */
    public void collectBatchResults(boolean failed) {
        if (!failed) {
            steps.skipThoseThatDidNotRun(scope.store());
        }
        results.collect(scope.store(), scope.startTime(), failed);
    }

    /** Of a batch run that has failed, as far as that can be done. */
    public void collectAfterFailure() {
        results.collectAfterFailure(scope.store(), scope.startTime());
    }

    /** Since when something has been waiting in the open window. */
    public Optional<Duration> windowOpenedAt() {
        return Optional.ofNullable(open).map(Window::openedAt);
    }

    /** Notes how large the windows of an earlier run were, so that each can run again as soon as it is whole. */
    public void expect(List<Delivery> leftOpen) {
        recovered.expect(leftOpen);
    }

    /** Runs those that will not be whole, since some of their pieces did not come again. All must have been pushed. */
    public void runRecoveredWindows() {
        recovered.takeAll().forEach(this::run);
    }

    public void runOpenWindow() {
        Window window = open;
        open = null;
        if (window != null) {
            run(window);
        }
    }

    /** After a poll, which may have found that something in the open window must wait for nothing more. */
    public void runOpenWindowIfClosed() {
        if (open != null && open.deliveries().stream().anyMatch(Flow::goesAlone)) {
            runOpenWindow();
        }
    }

    /** At the end of a batch, whose batch steps run once even with no input. */
    public void runLastWindow() {
        if (open == null && !ranWindow && steps.hasBatchStep()) {
            open = newWindow();
        }
        runOpenWindow();
    }

    /** Frees what unfinished deliveries hold. */
    @Override
    public void close() {
        passages.values().forEach(passage -> free(passage.unit));
        passages.clear();
    }

    private void gather(Item item, Delivery delivery, Passage passage) {
        if (!steps.hasBatchStep()) {
            return;
        }
        Window window = delivery.earlierWindow(item.keyWithin(delivery.id()))
                .map(id -> recovered.withId(id, scope.time().elapsed()))
                .orElseGet(this::openWindow);
        if (window.add(item)) {
            passage.holders++;
        }
        if (window.isRecovered()) {
            if (recovered.takeIfWhole(window)) {
                run(window);
            }
        } else if (isOpenWindowFull() && delivery.hold().isEmpty()) {
            // A mark stands for all of a span, so the pieces of one stay in one window.
            runOpenWindow();
        }
    }

    private static boolean goesAlone(Delivery delivery) {
        return delivery.hold().filter(Hold::goesAlone).isPresent();
    }

    private boolean isOpenWindowFull() {
        return open != null
                && open.items().size() >= scope.setting(Settings.WINDOW_MAX_SIZE)
                && scope.isStream()
                && !scope.lane().replay();
    }

    /** Spans go back to their source if another node may have them, or a target has a part. They come again cut to fit. */
    private static void orGiveBack(Collection<Delivery> deliveries, Runnable work) {
        try {
            work.run();
        } catch (OverlapException overlap) {
            deliveries.forEach(delivery -> delivery.hold().ifPresent(hold -> hold.giveBack(overlap.marks())));
        } catch (HoldInDoubtException doubt) {
            deliveries.forEach(delivery -> delivery.hold().ifPresent(hold -> hold.giveBack(Map.of())));
        }
    }

    private Window openWindow() {
        if (open == null) {
            open = newWindow();
        }
        return open;
    }

    private Window newWindow() {
        return new Window(windowIds.get(), false, scope.time().elapsed());
    }

    private void run(Window window) {
        ranWindow = true;
        if (!window.isRecovered()) {
            ledger.gather(window.id(), window.members());
        }
        Unit unit = new Unit(window.id(), workspace(), window.deliveries(), this::ownResultsOf);
        try {
            if (scope.isStream()) {
                Store store = scope.store().inner();
                window.deliveries().forEach(delivery -> ownResultsOf(delivery).ifPresent(store::adopt));
                Frame frame = Frame.of(unit, store, window.names(scope));
                orGiveBack(window.deliveries(), () -> collecting(store, () -> steps.runTail(window.items(), frame)));
            } else {
                steps.runTail(window.items(), Frame.of(unit, scope.store(), window.names(scope)));
            }
        } catch (DataException | InvalidException failure) {
            if (!window.isRecovered() && !unit.isWritten()) {
                ledger.dissolve(window.id());
            }
            throw failure;
        } finally {
            free(unit);
        }
        window.deliveries().forEach(this::release);
    }

    /** A stream's results are collected while its scratch room is still there. */
    private void collecting(Store store, Runnable work) {
        Instant start = scope.time().clock().instant();
        try {
            work.run();
        } catch (SluiceException failure) {
            results.collectAfterFailure(store, start);
            throw failure;
        }
        steps.skipThoseThatDidNotRun(store);
        results.collect(store, start, false);
    }

    private Optional<Store> ownResultsOf(Delivery delivery) {
        return Optional.ofNullable(passages.get(delivery)).flatMap(passage -> passage.results);
    }

    private void release(Delivery delivery) {
        Passage passage = requireNonNull(passages.get(delivery));
        if (--passage.holders == 0) {
            passages.remove(delivery);
            free(passage.unit);
            finished.accept(delivery);
        }
    }

    /** In a batch, memory and the steps' state last for the run. */
    private Workspace workspace() {
        return scope.isStream() ? scope.newWorkspace() : scope.workspace();
    }

    private void free(Unit unit) {
        if (scope.isStream()) {
            unit.workspace().close();
        }
    }
}
