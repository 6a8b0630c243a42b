package dev.sluice.connections.system.remote;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.RemoteStore;
import dev.sluice.connections.system.remote.store.Upload;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The streams into one transaction's drafts. Any number may be in use, but each upload holds a connection or a large
 * buffer. So only a few go straight to the store, while the others wait on the local disk and follow one by one.
 */
final class Uploads {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final int MOST_AT_ONCE = 2;

    private final RemoteStore store;
    private final DraftNames names;
    private final Cancellation cancellation;
    private final List<DraftStream> streams = new ArrayList<>();
    private final Overflow overflow = new Overflow();

    /** In the order in which their uploads began. */
    private final List<DraftStream> begun = new ArrayList<>();

    private int running;
    private @Nullable RuntimeException failure;

    Uploads(RemoteStore store, DraftNames names, Cancellation cancellation) {
        this.store = store;
        this.names = names;
        this.cancellation = cancellation;
    }

    synchronized OutputStream into(String target) {
        DraftStream stream = new DraftStream(target);
        if (running < MOST_AT_ONCE) {
            attempt(stream::begin);
        }
        streams.add(stream);
        return stream;
    }

    /** Makes the commit fail, since a draft has a hole. */
    synchronized void spoil(RuntimeException reason) {
        failure = reason;
    }

    /** The whole drafts, in the order in which they were asked for. A failure that was passed over comes up again. */
    synchronized List<Draft> finish() {
        streams.forEach(DraftStream::close);
        for (DraftStream stream : streams) {
            attempt(stream::catchUp);
        }
        if (failure != null) {
            throw failure;
        }
        return streams.stream().map(stream -> requireNonNull(stream.draft)).toList();
    }

    /** Ends the transaction's writing. It does not throw. */
    synchronized void close(boolean keepDrafts) {
        overflow.close();
        streams.forEach(stream -> stream.closed = true);
        if (keepDrafts) {
            return;
        }
        names.abandon();
        boolean reachable = true;
        for (int index = begun.size() - 1; index >= 0; index--) {
            DraftStream stream = begun.get(index);
            if (stream.upload != null) {
                stream.upload.abort();
            } else if (stream.draft != null && reachable) {
                reachable = discarded(stream.draft);
            }
        }
    }

    private boolean discarded(Draft draft) {
        try {
            store.discard(draft);
            return true;
        } catch (SluiceException unreachable) {
            LOG.warn("The draft of {} could not be removed: {}", store.address(draft.path()), unreachable.getMessage());
            return false;
        }
    }

    private void attempt(Runnable work) {
        cancellation.check();
        if (failure != null) {
            throw failure;
        }
        try {
            work.run();
        } catch (RuntimeException fault) {
            failure = fault;
            // Cancelling may cut the connection, which is then not at fault.
            cancellation.check();
            throw fault;
        }
    }

    private final class DraftStream extends OutputStream {
        private final String target;
        private final Overflow.Chain waiting = overflow.newChain();
        private @Nullable Upload upload;
        private @Nullable Draft draft;
        private boolean closed;

        DraftStream(String target) {
            this.target = target;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            synchronized (Uploads.this) {
                if (closed) {
                    throw new IllegalStateException("The stream into " + target + " is closed");
                }
                attempt(() -> {
                    if (upload != null) {
                        upload.write(bytes, offset, length);
                    } else {
                        waiting.add(Arrays.copyOfRange(bytes, offset, offset + length));
                    }
                });
            }
        }

        /** After a failure it does nothing, which leaves that failure to be seen. */
        @Override
        public void close() {
            synchronized (Uploads.this) {
                boolean wasOpen = !closed;
                closed = true;
                if (wasOpen && upload != null && failure == null) {
                    attempt(this::end);
                }
            }
        }

        private void begin() {
            upload = store.upload(target, names.next(target), cancellation);
            begun.add(this);
            running++;
        }

        private void end() {
            draft = requireNonNull(upload).finish();
            upload = null;
            running--;
        }

        private void catchUp() {
            if (draft == null) {
                begin();
                waiting.forEach(bytes -> requireNonNull(upload).write(bytes, 0, bytes.length));
                end();
            }
        }
    }
}
