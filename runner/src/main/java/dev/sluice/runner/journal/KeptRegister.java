package dev.sluice.runner.journal;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;

/** The sources of one pipeline that were settled and left in place, each in the state that it had then. */
public interface KeptRegister {

    /** Those that were there when they were last looked for. */
    List<Kept> present();

    /** Those of these that were marked as missing, or that another node has settled. They count as present. */
    List<Kept> returned(Collection<DataUri> sources);

    /**
     * Marks them as missing, and forgets all that have been missing for a week. They are not forgotten at once, since
     * a folder that is not mounted looks just like one that was emptied.
     */
    void missing(Collection<DataUri> sources);

    /** Notes the new identities of faithful copies. One that another node has settled in another state is left so. */
    void reidentify(List<Kept> copies);

    /**
     * One source.
     *
     * @param checksum of a file's bytes, by which a faithful copy is told from a replacement
     * @param delivered false when it was parked or discarded
     */
    record Kept(DataUri uri, Fingerprint fingerprint, OptionalLong checksum, boolean delivered) {}
}
