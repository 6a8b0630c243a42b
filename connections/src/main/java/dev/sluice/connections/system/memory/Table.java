package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One state of a table. It never changes: adding rows makes a new state, which shares the rows of this one. */
final class Table {

    private final String name;
    private final Schema schema;
    private final long count;
    private final @Nullable Insert latest;
    private final String version = Long.toHexString(ThreadLocalRandom.current().nextLong());

    private record Insert(Storage.Tape rows, @Nullable Insert earlier) {}

    private Table(String name, Schema schema, long count, @Nullable Insert latest) {
        this.name = name;
        this.schema = schema;
        this.count = count;
        this.latest = latest;
    }

    static Table empty(String name, Schema schema) {
        return new Table(name, schema, 0, null);
    }

    static DataException missing(String name) {
        return new DataException(new DataUri(name, MemoryConnection.NAME)
                + " does not exist. What is in memory lasts only as long as the run or delivery that wrote it.");
    }

    String name() {
        return name;
    }

    Schema schema() {
        return schema;
    }

    long count() {
        return count;
    }

    Fingerprint fingerprint() {
        return new Fingerprint(count, version, "");
    }

    Table emptied() {
        return empty(name, schema);
    }

    Table plus(Storage.Tape rows) {
        return new Table(name, schema, count + rows.count(), new Insert(rows, latest));
    }

    Iterator<@Nullable Object[]> rows() {
        Deque<Storage.Tape> tapes = new ArrayDeque<>();
        for (Insert insert = latest; insert != null; insert = insert.earlier()) {
            tapes.addFirst(insert.rows());
        }
        return new Iterator<>() {
            private Iterator<@Nullable Object[]> current = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!current.hasNext() && !tapes.isEmpty()) {
                    current = tapes.removeFirst().rows();
                }
                return current.hasNext();
            }

            @Override
            public @Nullable Object[] next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return current.next();
            }
        };
    }
}
