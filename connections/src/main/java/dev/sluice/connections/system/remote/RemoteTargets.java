package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.write.NewNames;
import dev.sluice.connections.system.file.write.Refusals;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.uri.DataUri;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses free names for one transaction, refuses what may not be written, and says what each draft may replace. */
final class RemoteTargets {
    private final RemoteRoot root;
    private final Reservations reservations;
    private final Cancellation cancellation;
    private final Set<String> admitted = new HashSet<>();
    private final Set<String> vacancies = new HashSet<>();

    /** The files that may grow, as they were before anything was read from them. */
    private final Map<String, Optional<Entry>> locked = new HashMap<>();

    RemoteTargets(RemoteRoot root, Reservations reservations, Cancellation cancellation) {
        this.root = root;
        this.reservations = reservations;
        this.cancellation = cancellation;
    }

    String vacant(String path) {
        String first = named(path);
        String free;
        do {
            free = RemoteRoot.numbered(
                    first, NewNames.freeNumber(number -> isTaken(RemoteRoot.numbered(first, number))));
            // The last holder may have published the name and let go meanwhile.
        } while (!reservations.take(free, this) || root.store().stat(free).isPresent());
        vacancies.add(free);
        return free.equals(first) ? path : free;
    }

    /** Gives the file as it is now that no other transaction of this connection may add to it. */
    Optional<Entry> lock(String path) {
        String target = named(path);
        if (!reservations.await(target, this, cancellation)) {
            throw new UnavailableException(root.uri(target) + " is being added to by another write.");
        }
        return locked.computeIfAbsent(target, root.store()::stat);
    }

    /** Gives the target's normal path, if it may be written as things stand. */
    String admit(String path, FileTransaction.Placement placement) {
        String target = named(path);
        if (admitted.contains(target)) {
            throw Refusals.writtenTwice(root.uri(target));
        }
        if (placement == FileTransaction.Placement.APPEND) {
            lock(target);
        }
        if (!vacancies.contains(target)) {
            check(target, placement, root.store().stat(target));
        }
        admitted.add(target);
        return target;
    }

    /** The last look before the commit. */
    Precondition precondition(String target, FileTransaction.Placement placement) {
        if (placement == FileTransaction.Placement.REPLACE && !locked.containsKey(target)) {
            return new Precondition.Any();
        }
        if (!reservations.take(target, this)) {
            throw Refusals.contested(root.uri(target));
        }
        Optional<Entry> found = root.store().stat(target);
        Precondition precondition =
                asFound(vacancies.contains(target) ? Optional.empty() : locked.getOrDefault(target, found));
        if (!precondition.holdsFor(found)) {
            throw overtaken(root.uri(target));
        }
        check(target, placement, found);
        return precondition;
    }

    void release() {
        reservations.release(this);
    }

    static UnavailableException overtaken(DataUri target) {
        return new UnavailableException(target + " was written by another at the same time.");
    }

    private void check(String target, FileTransaction.Placement placement, Optional<Entry> found) {
        if (found.isEmpty()) {
            return;
        }
        if (!found.get().isFile()) {
            throw new DataException(root.uri(target)
                    + " is a folder, a device or a link that is not followed. Give the target another name.");
        }
        if (found.get().size() > 0 && placement == FileTransaction.Placement.NEW) {
            throw Refusals.taken(root.uri(target));
        }
        if (found.get().size() > 0
                && locked.containsKey(target)
                && !root.store().replacesAtOnce()) {
            throw new InvalidException(root.uri(target) + " cannot be added to: its server cannot replace a file in one"
                    + " step, so a crash could lose what it holds. Give each write a file of its own, with a variable"
                    + " such as ${input_logical_name} in the target's name.");
        }
    }

    private static Precondition asFound(Optional<Entry> found) {
        return found.<Precondition>map(file -> new Precondition.Unchanged(file.fingerprint()))
                .orElse(new Precondition.Absent());
    }

    private boolean isTaken(String path) {
        return admitted.contains(path)
                || reservations.isHeld(path)
                || root.store().stat(path).isPresent();
    }

    private String named(String path) {
        String target = root.normal(path);
        Refusals.writableName(root.uri(target));
        return target;
    }
}
