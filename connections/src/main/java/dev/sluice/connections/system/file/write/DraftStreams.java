package dev.sluice.connections.system.file.write;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.uri.DataUri;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The streams into one transaction's drafts. Any number may be in use, while only a few hold a file and a buffer. */
final class DraftStreams {

    private static final int MOST_OPEN = 32;
    private static final int BUFFER_BYTES = 32 * 1024;

    private final Cancellation cancellation;
    private final Map<DraftStream, OutputStream> open = new LinkedHashMap<>();
    private @Nullable UnavailableException failure;
    private boolean ended;

    DraftStreams(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    OutputStream into(Path draft, DataUri target) {
        return new DraftStream(draft, target);
    }

    /** Writes out what is buffered. A failure that a writer has passed over comes up again, since a draft has a hole. */
    synchronized void finish() {
        ended = true;
        List.copyOf(open.keySet()).forEach(DraftStream::release);
        if (failure != null) {
            throw failure;
        }
    }

    private final class DraftStream extends OutputStream {

        private final Path draft;
        private final DataUri target;

        DraftStream(Path draft, DataUri target) {
            this.draft = draft;
            this.target = target;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            cancellation.check();
            synchronized (DraftStreams.this) {
                try {
                    file().write(bytes, offset, length);
                } catch (IOException fault) {
                    failure = Faults.writing(target, fault);
                    throw failure;
                }
            }
        }

        @Override
        public void close() {
            synchronized (DraftStreams.this) {
                if (open.containsKey(this)) {
                    release();
                    if (failure != null) {
                        throw failure;
                    }
                }
            }
        }

        private OutputStream file() throws IOException {
            if (ended) {
                throw new IllegalStateException("The transaction that wrote " + target + " has ended");
            }
            OutputStream file = open.get(this);
            if (file == null) {
                if (open.size() == MOST_OPEN) {
                    open.keySet().iterator().next().release();
                }
                file = new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.APPEND), BUFFER_BYTES);
                open.put(this, file);
            }
            return file;
        }

        private void release() {
            try {
                requireNonNull(open.remove(this)).close();
            } catch (IOException fault) {
                failure = Faults.writing(target, fault);
            }
        }
    }
}
