package dev.sluice.connections.system.remote;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.ExpiringStore;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Optional;

/**
 * Publishes a plan's drafts in their order. Each draft ceases to exist in the step that publishes it, so a repeat has
 * only to publish those that are left. An {@link ExpiringStore} must also vouch for each one that is gone.
 */
final class RemotePublication {
    private final RemoteRoot root;
    private final RemotePlan plan;

    /** How many of the first drafts the store has vouched for. */
    private int vouchedFor;

    RemotePublication(RemoteRoot root, RemotePlan plan) {
        this.root = root;
        this.plan = plan;
    }

    /**
     * The first try.
     *
     * @return the reason, if the plan must be given up. After an {@link UnavailableException} all can be done anew.
     */
    Optional<SluiceException> publish() {
        return publish(true);
    }

    /** As {@link #publish}, from wherever an earlier try stopped. */
    Optional<SluiceException> resume() {
        return publish(false);
    }

    /** For a plan that is published, once no repeat will ask the store about that. */
    void release() {
        if (root.store() instanceof ExpiringStore store) {
            store.release(plan.items().stream().map(RemotePlan.Item::draft).toList());
        }
    }

    private Optional<SluiceException> publish(boolean isFirstTry) {
        for (int index = 0; index < plan.items().size(); index++) {
            RemotePlan.Item item = plan.items().get(index);
            Outcome outcome = root.store().publish(item.draft(), item.precondition());
            if (outcome == Outcome.REFUSED && index == 0) {
                return Optional.of(RemoteTargets.overtaken(targetOf(item)));
            }
            if (outcome == Outcome.REFUSED) {
                outcome = publishOnceFree(item);
            }
            if (outcome == Outcome.GONE && !isPublished(index, isFirstTry)) {
                return Optional.of(vanished(index));
            }
        }
        return Optional.empty();
    }

    /** Of a draft that is gone. */
    private boolean isPublished(int index, boolean isFirstTry) {
        RemotePlan.Item item = plan.items().get(index);
        if (!isFirstTry) {
            requireSameStore(item.draft());
        }
        if (root.store() instanceof ExpiringStore store) {
            return isVouchedFor(index, store);
        }
        return !isFirstTry || looksPublished(item);
    }

    /** No draft is published before those ahead of it, so a later one will do. */
    private boolean isVouchedFor(int index, ExpiringStore store) {
        for (int next = index; vouchedFor <= index && next < plan.items().size(); next++) {
            if (store.wasPublished(plan.items().get(next).draft())) {
                vouchedFor = next + 1;
            }
        }
        return index < vouchedFor;
    }

    /** A store may have repeated a request whose answer was lost. */
    private boolean looksPublished(RemotePlan.Item item) {
        Optional<Entry> found = root.file(item.draft().path())
                .filter(file -> file.size() == item.draft().size());
        return found.isPresent()
                && (item.precondition() instanceof Precondition.Any
                        || !item.precondition().holdsFor(found));
    }

    /** The other files are out, so there is no way back. Nor is another's file ever overwritten. */
    private Outcome publishOnceFree(RemotePlan.Item item) {
        Outcome outcome = root.store().publish(item.draft(), new Precondition.Absent());
        if (outcome == Outcome.REFUSED) {
            throw new UnavailableException(targetOf(item) + " was written by another while a write of several"
                    + " files was being completed. Move it aside, and the write goes on.");
        }
        return outcome;
    }

    /** On another server, a missing draft proves nothing. The same one may have a new name, though. */
    private void requireSameStore(Draft draft) {
        if (!plan.address().equals(root.store().address(""))
                && root.file(draft.path()).isEmpty()) {
            throw new InvalidException("A write to " + plan.address() + " is not complete, and the connection "
                    + root.connection() + " now leads elsewhere. Give it that address until the pipeline has run.");
        }
        root.requireTop();
    }

    /** To replace a file twice does no harm. To add to one twice does, so that is for a person to decide. */
    private SluiceException vanished(int index) {
        String what = "The draft of " + targetOf(plan.items().get(index))
                + " has vanished, and nothing shows that it took its name. See that the server does not remove"
                + " unfinished uploads, or files whose names start with " + OwnNames.PREFIX + ", too soon.";
        List<String> out = plan.items().subList(0, index).stream()
                .filter(item -> !(item.precondition() instanceof Precondition.Any))
                .map(item -> targetOf(item).toString())
                .toList();
        if (out.isEmpty()) {
            return new UnavailableException(what);
        }
        return new InvalidException(what + " The next run does the whole write again, so first take its rows out of"
                + " what was published before: " + String.join(", ", out) + ".");
    }

    private DataUri targetOf(RemotePlan.Item item) {
        return root.uri(item.draft().path());
    }
}
