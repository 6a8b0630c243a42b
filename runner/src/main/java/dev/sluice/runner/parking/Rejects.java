package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.delivery.Copies;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.scope.Outages;
import dev.sluice.runner.scope.RunScope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Parks the rows that a step left out of its write, if and only if that write takes effect. They are made durable
 * before the commit, since after a crash the receipt keeps the step from finding them again.
 */
public final class Rejects {
    private final RunScope scope;
    private final Receipts receipts;
    private final Parking parking;
    private final ParkingRegister register;
    private final List<Waiting> waiting = new ArrayList<>();

    /** Rows that wait for a write. With no receipt the write is repeated after a crash, so they are not staged. */
    private record Waiting(Casualty casualty, Optional<Write> write) {}

    public Rejects(RunScope scope, Receipts receipts, Parking parking) {
        this.scope = scope;
        this.receipts = receipts;
        this.parking = parking;
        this.register = scope.journal().parking();
    }

    /** Takes up what an earlier run staged. */
    public void recover() {
        scope.outages().endure(Outages.JOURNAL, () -> {
            waiting.clear();
            for (ParkingRegister.StagedRejects staged : register.staged(scope.lane())) {
                scope.journal().peers().ifPresent(peers -> peers.fetch(staged.uid(), stagedFile(staged.uid())));
                Resource rows = ParkedRows.asWritten(scope.catalog().resolve(stagedAt(staged.uid())));
                waiting.add(new Waiting(
                        casualty(staged.uid(), rows, staged.incident(), staged.original()),
                        Optional.of(staged.write())));
            }
            settleDoubtful();
        });
    }

    /** Holds the rows until it is known what came of the write. */
    public void hold(Resource rows, Parked.Incident incident, Parked.Original original, Optional<Write> write) {
        String uid = Receipts.newUnit();
        waiting.add(new Waiting(casualty(uid, rows, incident, original), write));
        if (write.isPresent()) {
            register.stage(scope.lane(), new ParkingRegister.StagedRejects(uid, incident, original, write.get()));
            try (FileTransaction transaction = dataHome().begin(WriteContext.plain())) {
                Copies.put(rows, scope.catalog().resolve(stagedAt(uid)), transaction, false);
                transaction.commit(1);
            }
            scope.journal().peers().ifPresent(peers -> peers.deposit(uid, stagedFile(uid)));
        }
    }

    /** The write took effect. */
    public void parkAll() {
        park(List.copyOf(waiting));
    }

    /** The write was rolled back. */
    public void dropAll() {
        scope.outages().endure(Outages.JOURNAL, () -> drop(List.copyOf(waiting)));
    }

    /** The write met an outage, so its receipt must tell. This comes before the step is tried again. */
    public void settleDoubtful() {
        drop(waiting.stream()
                .filter(each -> each.write().filter(receipts::wasCommitted).isEmpty())
                .toList());
        parkAll();
    }

    private void park(List<Waiting> rejects) {
        if (!rejects.isEmpty()) {
            waiting.removeAll(rejects);
            parking.park(rejects.stream().map(Waiting::casualty).toList());
            rejects.forEach(this::deleteStagedFile);
        }
    }

    private void drop(List<Waiting> rejects) {
        for (Waiting each : rejects) {
            deleteStagedFile(each);
            each.write().ifPresent(write -> register.unstage(each.casualty().uid()));
            waiting.remove(each);
        }
    }

    private void deleteStagedFile(Waiting each) {
        Path file = stagedFile(each.casualty().uid());
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            scope.listener()
                    .warned(
                            each.casualty().incident().step(),
                            "Could not delete " + file + ", which is no longer needed.");
        }
    }

    private Path stagedFile(String uid) {
        return scope.environment().dataHome().resolve(stagedAt(uid).path());
    }

    private FileConnection dataHome() {
        return (FileConnection) scope.catalog().connection(Catalog.DATA_HOME);
    }

    private static DataUri stagedAt(String uid) {
        return new DataUri("staged/" + uid + ".csv", Catalog.DATA_HOME);
    }

    private static Casualty casualty(String uid, Resource rows, Parked.Incident incident, Parked.Original original) {
        return new Casualty(uid, rows, true, incident, original, Optional.empty(), Optional.empty(), Optional.empty());
    }
}
