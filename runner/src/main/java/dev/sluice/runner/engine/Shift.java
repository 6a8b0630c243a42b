package dev.sluice.runner.engine;

import dev.sluice.operations.spi.supply.Division;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Recovery;
import dev.sluice.runner.delivery.Settlement;
import dev.sluice.runner.flow.Books;
import dev.sluice.runner.flow.Flow;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.List;

/** What a run holds under one lease. When that is lost, all of it is given up, and another shift begins with nothing. */
final class Shift {
    private final RunScope scope;
    private final Books books;
    private final Settlement settlement;
    private final Flow flow;
    private final Intake intake;
    private final Pacer pacer;
    private Duration takeOverAt = Duration.ZERO;
    private boolean collected;

    /** {@code sent} counts towards {@code max-cycle-count}. */
    Shift(RunScope scope, Control control, long sent) {
        this.scope = scope;
        this.books = Books.of(scope);
        this.settlement = new Settlement(scope, books.ledger(), books.receipts());
        this.flow = Flow.of(scope, books, settlement::add);
        this.intake = new Intake(scope, books.ledger(), sent);
        this.pacer = new Pacer(scope, control, intake, flow, settlement, books.receipts());
    }

    long sent() {
        return intake.sent();
    }

    /** Takes up what earlier runs left open. The run has its lane. */
    void begin() {
        takeOver();
        recover();
    }

    /** Does what is due, and gives how long to wait before the next turn. */
    Duration takeTurn() {
        scope.tenure().check();
        if (scope.division() == Division.NONE) {
            return pacer.takeTurn();
        }
        if (scope.time().elapsed().compareTo(takeOverAt) >= 0) {
            pacer.countWait();
            if (takeOver()) {
                recover();
            }
        }
        Duration wait = pacer.takeTurn();
        Duration untilTakeOver = takeOverAt.minus(scope.time().elapsed());
        return wait.compareTo(untilTakeOver) < 0 ? wait : untilTakeOver.isNegative() ? Duration.ZERO : untilTakeOver;
    }

    /** Runs the open window, and settles. */
    void finish(Control.Ending ending) {
        pacer.countWait();
        if (ending == Control.Ending.DONE && !scope.isStream()) {
            flow.runLastWindow();
        } else if (scope.pipeline().settlesSources() || ending != Control.Ending.STOP) {
            // A stopped batch that settles nothing will be run again whole, so a part of it is not written now.
            flow.runOpenWindow();
        }
        settlement.flush();
        if (ending == Control.Ending.DONE) {
            removeWhatIsStuck();
        }
    }

    void collectBatchResults(boolean failed) {
        collected = true;
        flow.collectBatchResults(failed);
    }

    /** What is to be done at the run's end, however it came. Any of it may fail. */
    List<Runnable> chores() {
        return List.of(
                this::collectAfterFailure,
                intake::close,
                flow::close,
                settlement::flush,
                books.ledger()::releaseUnwritten,
                books.receipts()::prune);
    }

    /** What is to be done when the lease is lost: nothing that another node could notice. */
    List<Runnable> choresWithoutLease() {
        return List.of(intake::close, flow::close);
    }

    private boolean takeOver() {
        boolean any = scope.outages().endureFor(Outages.JOURNAL, scope.tenure()::takeOver);
        scope.journal()
                .peers()
                .ifPresent(peers -> takeOverAt = scope.time().elapsed().plus(peers.pulse()));
        return any;
    }

    /** A window that an earlier run began must run whole, so nothing but an abort cuts this short. */
    private void recover() {
        books.recoverParking();
        List<Delivery> leftOpen = new Recovery(scope, books.ledger(), settlement).recover();
        flow.expect(leftOpen);
        intake.resume(leftOpen);
        while (intake.holdsGathered()) {
            intake.next().ifPresent(flow::push);
        }
        flow.runRecoveredWindows();
    }

    private void removeWhatIsStuck() {
        scope.outages().endure(scope.supplierName(), () -> {
            if (settlement.trouble().isPresent()) {
                settlement.retry();
            }
            settlement.trouble().ifPresent(trouble -> {
                throw trouble;
            });
        });
    }

    private void collectAfterFailure() {
        if (!scope.isStream() && !collected) {
            flow.collectAfterFailure();
        }
    }
}
