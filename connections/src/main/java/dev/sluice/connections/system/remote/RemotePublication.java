package dev.sluice.connections.system.remote;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.uri.DataUri;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Publishes a plan's drafts in their order. Each draft ceases to exist in the step that publishes it, so a repeat has
 * only to publish those that are left.
 */
final class RemotePublication {
    private final RemoteRoot root;
    private final RemotePlan plan;

    RemotePublication(RemoteRoot root, RemotePlan plan) {
        this.root = root;
        this.plan = plan;
    }

    /**
     * The first try.
     *
     * @return the reason, if the first draft cannot be published. Nothing has happened then, and all can be done anew.
     */
    Optional<UnavailableException> publish() {
        return publish(true);
    }

    /** As {@link #publish}, from wherever an earlier try stopped. */
    Optional<UnavailableException> resume() {
        return publish(false);
    }

    private Optional<UnavailableException> publish(boolean isFirstTry) {
        boolean begun = false;
        List<DataUri> lost = new ArrayList<>();
        for (RemotePlan.Item item : plan.items()) {
            DataUri target = root.uri(item.draft().path());
            Outcome outcome = root.store().publish(item.draft(), item.precondition());
            if (outcome == Outcome.REFUSED) {
                if (!begun) {
                    return Optional.of(RemoteTargets.overtaken(target));
                }
                publishOnceFree(item.draft());
            } else if (outcome == Outcome.GONE && !isFirstTry) {
                requireSameStore(item.draft());
            } else if (outcome == Outcome.GONE && !looksPublished(item)) {
                if (!begun) {
                    return Optional.of(new UnavailableException(vanished(target)));
                }
                lost.add(target);
            }
            begun = true;
        }
        if (!lost.isEmpty()) {
            throw new DataException(
                    vanished(lost.stream().map(DataUri::toString).collect(joining(", "))));
        }
        return Optional.empty();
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
    private void publishOnceFree(Draft draft) {
        if (root.store().publish(draft, new Precondition.Absent()) == Outcome.REFUSED) {
            throw new UnavailableException(root.uri(draft.path()) + " was written by another while a write of several"
                    + " files was being completed. Move it aside, and the write goes on.");
        }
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

    private static String vanished(Object target) {
        return "The draft of " + target + " vanished before it took its name. See that nothing on the server removes"
                + " unfinished uploads, or files whose names start with " + OwnNames.PREFIX + ".";
    }
}
