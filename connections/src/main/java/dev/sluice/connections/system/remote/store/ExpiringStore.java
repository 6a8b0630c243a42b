package dev.sluice.connections.system.remote.store;

import java.util.List;

/**
 * A store that drops old drafts by itself, as a bucket's lifecycle rule does. That a draft is gone does not show there
 * that it was published, so the store keeps other evidence until the journal knows.
 */
public interface ExpiringStore extends RemoteStore {
    /** False also where that cannot be told any more. */
    boolean wasPublished(Draft draft);

    /** Destroys what was kept only as evidence that these drafts were published, as far as it can. It does not throw. */
    void release(List<Draft> published);
}
