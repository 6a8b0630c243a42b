package dev.sluice.connections.system.file.write;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.Sync;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives durable drafts to their targets, in the order in which they were written. Each draft leaves its name in the
 * step that publishes it, so a repeat has only to publish those that are left.
 */
final class Publication {

    private static final Logger LOG = LoggerFactory.getLogger(Publication.class);

    private final TargetLocks locks;
    private final boolean planned;

    /** Appends that follow one another, and share their syncs. */
    private final List<Draft> appends = new ArrayList<>();

    private boolean begun;

    /** One that is {@code planned} is in the journal. It can only go forward, and will be repeated if it fails. */
    Publication(TargetLocks locks, boolean planned) {
        this.locks = locks;
        this.planned = planned;
    }

    /** Whether any target may have changed. */
    boolean hasBegun() {
        return begun;
    }

    /** Makes an append's draft fit its target as it is now. Done before the drafts are synced, it saves a sync. */
    static void prepare(Draft append) throws IOException {
        Optional<FileState> target = FileState.at(append.target());
        if (target.isPresent()) {
            PendingAppend.aim(append, target.get().size());
        }
    }

    /** In one order for all, so that two commits never wait for each other. */
    void lockAppendTargets(Collection<Draft> drafts) throws IOException {
        for (Path target : drafts.stream()
                .filter(Draft::isAppend)
                .map(Draft::target)
                .sorted()
                .toList()) {
            new PendingAppend(target).awaitTurn(locks);
        }
    }

    /** Goes on from wherever an earlier attempt stopped. A folder that has been taken away is not made again. */
    void resume(List<Draft> drafts) throws IOException {
        List<Draft> reachable =
                thoseWith(drafts, draft -> requireNonNull(draft.target().getParent()));
        lockAppendTargets(reachable);
        publish(thoseWith(reachable, Draft::file));
        for (Draft draft : reachable) {
            locks.tidy(draft.target());
        }
        Sync.foldersOf(reachable.stream().map(Draft::target).toList());
    }

    /** The targets of appends are locked already. */
    void publish(List<Draft> drafts) throws IOException {
        for (Draft draft : drafts) {
            if (draft.isAppend() && FileState.isTaken(draft.target())) {
                queueAppend(draft);
                continue;
            }
            flushAppends();
            switch (draft.placement()) {
                case NEW -> create(draft);
                case REPLACE -> replace(draft);
                case APPEND -> createByAppend(draft);
            }
        }
        flushAppends();
        Sync.foldersOf(drafts.stream().map(Draft::target).toList());
    }

    private void create(Draft draft) throws IOException {
        if (!NewNames.moveIfFree(draft.file(), draft.target()) && !replacedEmpty(draft)) {
            if (!planned && !begun) {
                throw Refusals.taken(draft.target());
            }
            Path place = NewNames.moveNear(draft.file(), draft.target());
            LOG.warn("Another file took the name {} during a write. What was written is in {}.", draft.target(), place);
        }
        begun = true;
    }

    /** Under the lock, so that of two writers that find it empty only one takes its place. */
    private boolean replacedEmpty(Draft draft) throws IOException {
        if (!isEmptyFile(draft.target())) {
            return false;
        }
        locks.acquire(draft.target());
        boolean stillEmpty = isEmptyFile(draft.target());
        if (stillEmpty) {
            replace(draft);
        }
        return stillEmpty;
    }

    private void replace(Draft draft) throws IOException {
        Permissions.copy(draft.target(), draft.file());
        Files.move(draft.file(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
        begun = true;
        // A rename between two links to one file does nothing.
        Files.deleteIfExists(draft.file());
    }

    /** The first append makes its file appear whole, like any new one. */
    private void createByAppend(Draft draft) throws IOException {
        if (PendingAppend.unaim(draft)) {
            Sync.all(List.of(draft.file()));
        }
        if (NewNames.moveIfFree(draft.file(), draft.target())) {
            begun = true;
        } else {
            appends.add(draft);
        }
    }

    private void queueAppend(Draft draft) throws IOException {
        if (NewNames.isSameFile(draft.file(), draft.target())) {
            // A crash came between the link and the unlink of a first append.
            Files.delete(draft.file());
        } else {
            appends.add(draft);
        }
    }

    private void flushAppends() throws IOException {
        List<Path> reaimed = new ArrayList<>();
        for (Draft draft : appends) {
            if (PendingAppend.aim(draft, Files.size(draft.target()))) {
                reaimed.add(draft.file());
            }
        }
        Sync.all(reaimed);
        List<Path> targets = appends.stream().map(Draft::target).toList();
        List<PendingAppend> committed = new ArrayList<>();
        try {
            for (Draft draft : appends) {
                PendingAppend pending = new PendingAppend(draft.target());
                pending.commit(draft);
                committed.add(pending);
            }
            Sync.foldersOf(targets);
            for (PendingAppend pending : committed) {
                pending.copy();
            }
            Sync.all(targets);
        } catch (IOException fault) {
            begun |= planned || !withdraw(committed, fault);
            throw fault;
        }
        for (PendingAppend pending : committed) {
            begun = true;
            pending.remove();
        }
        appends.clear();
    }

    /** With no plan, the caller will write the same rows again, so these must not be completed later. */
    private static boolean withdraw(List<PendingAppend> committed, IOException fault) {
        boolean all = true;
        for (PendingAppend pending : committed) {
            try {
                all &= pending.takeBack();
                pending.remove();
            } catch (IOException also) {
                fault.addSuppressed(also);
                all = false;
            }
        }
        return all;
    }

    private static List<Draft> thoseWith(List<Draft> drafts, Function<Draft, Path> existing) throws IOException {
        List<Draft> found = new ArrayList<>();
        for (Draft draft : drafts) {
            if (FileState.isTaken(existing.apply(draft))) {
                found.add(draft);
            }
        }
        return found;
    }

    private static boolean isEmptyFile(Path file) throws IOException {
        return FileState.at(file).filter(state -> state.size() == 0).isPresent();
    }
}
