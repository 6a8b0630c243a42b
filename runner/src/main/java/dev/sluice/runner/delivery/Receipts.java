package dev.sluice.runner.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.progress.Progress;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Names a run's writes so that each happens once, and prunes the receipts that nothing can ask for any more. */
public final class Receipts {
    private static final Logger LOG = LoggerFactory.getLogger(Receipts.class);
    private static final int LONGEST_NAME = 200;

    private final RunScope scope;
    private final Intents intents;
    private final Set<String> connectionsToPrune = new HashSet<>();
    private boolean warnedOfPruning;

    public Receipts(RunScope scope) {
        this.scope = scope;
        this.intents = scope.journal().intents(scope.lane());
    }

    /** Random, so that no id comes twice even if the journal is restored from a backup. */
    public static String newUnit() {
        return UUID.randomUUID().toString();
    }

    /** Whether the steps' writes get receipts. Those of the parking always do. */
    public boolean areForSteps() {
        return scope.lane().replay() || scope.pipeline().settlesSources();
    }

    public WriteContext context(Write write) {
        connectionsToPrune.add(write.connection());
        String step = shortened(write.step());
        Receipt.Intent intent = intents.of(write.unit(), step + placeOf(write));
        Receipt receipt =
                new Receipt(owner(), write.unit(), step, intent, scope.tenure().leaseOn(write.unit()));
        return new WriteContext(Optional.of(receipt), scope.cancellation());
    }

    /** For a write that also moves the target's marks. */
    public WriteContext context(Write write, Progress progress) {
        Progress named = new Progress(shortened(progress.writer()), progress.spans());
        WriteContext plain = context(write);
        return new WriteContext(plain.receipt().map(receipt -> receipt.with(named)), plain.cancellation());
    }

    /** Asks the target. One that is no longer declared cannot be written twice, so it counts as not written. */
    public boolean wasCommitted(Write write) {
        if (!scope.catalog().connectionNames().contains(write.connection())) {
            return false;
        }
        try (Transaction transaction =
                scope.catalog().connection(write.connection()).begin(context(write))) {
            return transaction.committedBefore().isPresent();
        }
    }

    /** Whether any receipt may be left to {@link #prune}. */
    public boolean mayHaveSpent() {
        return !connectionsToPrune.isEmpty();
    }

    /** A failure here costs only room, so it is left to the next time. */
    public void prune() {
        if (connectionsToPrune.isEmpty()) {
            return;
        }
        try {
            intents.prune();
            connectionsToPrune.removeIf(name -> pruneAll(scope.catalog().connection(name)));
        } catch (UnavailableException | InvalidException | DataException failure) {
            if (!warnedOfPruning) {
                scope.listener().warned(Outages.JOURNAL, "Old receipts could not be pruned. " + failure.getMessage());
            }
            warnedOfPruning = true;
            LOG.debug("Pruning failed", failure);
        }
    }

    /** Whether none is left. The receipts are read before the journal, which knows of a unit before it has any. */
    private boolean pruneAll(Connection connection) {
        if (!(connection instanceof TableConnection tables)) {
            return true;
        }
        Set<String> units = tables.receiptUnits(owner());
        Set<String> spent = intents.spent(units);
        if (!spent.isEmpty()) {
            tables.deleteReceipts(owner(), spent);
        }
        return spent.size() == units.size();
    }

    /** Each node has its own {@code data-home}, in which it cannot finish what another began in theirs. */
    private String placeOf(Write write) {
        return scope.journal()
                .peers()
                .filter(peers -> write.connection().equals(Catalog.DATA_HOME))
                .map(peers -> "@" + peers.homeName())
                .orElse("");
    }

    private String owner() {
        return shortened(scope.journal().id() + "/" + scope.lane().key());
    }

    /** A name that is too long for the receipts' table keeps its start, and ends in a digest of the whole. */
    private static String shortened(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        if (bytes.length <= LONGEST_NAME) {
            return name;
        }
        return name.substring(0, name.offsetByCodePoints(0, 40)) + "~" + UUID.nameUUIDFromBytes(bytes);
    }
}
