package dev.sluice.connections.format.typed;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a file's records. */
public interface Entries extends AutoCloseable {

    /** Null at the end. */
    @Nullable
    Entry next();

    @Override
    void close();

    static Entries of(List<Entry> entries) {
        Iterator<Entry> rest = entries.iterator();
        return new Entries() {
            @Override
            public @Nullable Entry next() {
                return rest.hasNext() ? rest.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
