package dev.sluice.connections.store;

/**
 * Removes sources in two steps, with a journal write between them. A crash can then never confuse a source that was
 * not yet removed with a new one just like it. Every method may be repeated.
 */
public interface Removal {

    /**
     * Takes the source from its name, if it is in the expected state or gone already.
     *
     * @param token the delivery's id
     * @return false if something else is there now, which is left alone
     */
    boolean detach(String path, Fingerprint expected, String token);

    /** As {@link #detach}, but an empty file or table stays under the name. */
    boolean empty(String path, Fingerprint expected, String token);

    /** Destroys what was detached. */
    void purge(String path, String token);

    /** Where the system has folders. A failure costs only tidiness, so none is reported. */
    default void deleteFolderIfEmpty(String path) {}

    /** Makes all that was done so far durable. */
    void sync();
}
