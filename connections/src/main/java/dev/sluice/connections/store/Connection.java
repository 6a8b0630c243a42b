package dev.sluice.connections.store;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.uri.Glob;
import java.util.List;

/** A named place that holds data. It touches its system only when it is used, and is safe for many threads. */
public interface Connection extends AutoCloseable {

    String name();

    /** The content at a path, whether or not anything is there yet. */
    Content resolve(String path);

    /** What the glob matches now, in natural order. Files come pinned. A missing folder gives nothing. */
    List<Match> select(Glob glob);

    /** Begins a write. Whatever an earlier attempt under the same receipt left half done is completed first. */
    Transaction begin(WriteContext context);

    /** Starts to remove sources. */
    Removal removal();

    /**
     * Reaches the system, and changes no data in it.
     *
     * @return what answered, in a few words with no secret; empty if there is nothing to say
     * @throws SluiceException when it cannot be used
     */
    default String ping() {
        resolve("ping").exists();
        return "";
    }

    @Override
    void close();

    /**
     * A selected resource.
     *
     * @param groups the whole path, then what each wildcard matched
     */
    record Match(Content content, List<String> groups) {}
}
