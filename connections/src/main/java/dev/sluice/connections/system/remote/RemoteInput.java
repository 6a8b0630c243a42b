package dev.sluice.connections.system.remote;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.system.remote.store.Download;
import dev.sluice.connections.system.remote.store.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The bytes of a remote file. They never end before the file does, and a pinned file gives its last byte only if it is
 * still as it was. A failure stays, so that a reader which passes over it cannot take what it has for the whole.
 */
final class RemoteInput extends BlockInput {
    /** Further than this, it is quicker to ask anew than to read on. */
    private static final long LONGEST_READ_PAST = 256 * 1024;

    private final RemoteFile file;
    private final Cancellation cancellation;
    private final Entry opened;
    private InputStream in;
    private long position;
    private boolean ended;
    private @Nullable SluiceException failure;

    RemoteInput(RemoteFile file, Cancellation cancellation) {
        this.file = file;
        this.cancellation = cancellation;
        Download download = download(0, file.pin());
        this.opened = download.file();
        this.in = download.bytes();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        cancellation.check();
        if (failure != null) {
            throw failure;
        }
        if (length == 0 || ended) {
            return length == 0 ? 0 : -1;
        }
        try {
            int count = in.read(buffer, offset, length);
            position += Math.max(count, 0);
            // A format that knows its length never asks for the end.
            if (count < 0 || (file.pin().isPresent() && position >= opened.size())) {
                end(count >= 0 && in.read() >= 0);
            }
            return count;
        } catch (IOException lost) {
            throw failed(new UnavailableException(file + " cannot be read: " + lost.getMessage(), lost));
        } catch (SluiceException fault) {
            throw failed(fault);
        }
    }

    @Override
    public long skip(long count) throws IOException {
        long distance = Math.min(count, opened.size() - 1 - position);
        if (distance <= LONGEST_READ_PAST || ended || failure != null) {
            return super.skip(count);
        }
        close();
        try {
            in = download(position + distance, Optional.of(opened)).bytes();
        } catch (SluiceException fault) {
            throw failed(fault);
        }
        position += distance;
        return distance;
    }

    /** What is left, as for a local file. A gzip reader takes 0 for the end, though more members follow. */
    @Override
    public int available() {
        return (int) Math.max(0, Math.min(opened.size() - position, Integer.MAX_VALUE));
    }

    @Override
    public void close() {
        release(in);
    }

    private Download download(long offset, Optional<Entry> expected) {
        cancellation.check();
        Download download =
                file.root().store().read(file.path(), offset, cancellation).orElseThrow(file::missing);
        if (expected.isPresent()
                && !expected.get().fingerprint().equals(download.file().fingerprint())) {
            release(download.bytes());
            throw new ChangedException(file.uri());
        }
        return download;
    }

    private void end(boolean moreFollows) {
        ended = true;
        close();
        if (file.hasChanged()) {
            throw new ChangedException(file.uri());
        }
        if (position < opened.size()) {
            throw new UnavailableException(
                    "The download of " + file + " ended after " + position + " of its " + opened.size() + " bytes.");
        }
        if (file.pin().isPresent() && (moreFollows || position > opened.size())) {
            throw new DataException("The server gives the size of " + file + " as " + opened.size()
                    + " bytes and sends more, so its end cannot be told. Have the server report true sizes.");
        }
    }

    private SluiceException failed(SluiceException fault) {
        failure = fault;
        close();
        // Cancelling may cut the connection, which is then not at fault.
        cancellation.check();
        return fault;
    }

    private void release(InputStream bytes) {
        try {
            bytes.close();
        } catch (IOException | UnavailableException harmless) {
            LoggerFactory.getLogger(RemoteInput.class).debug("{} was not closed: {}", file, harmless.toString());
        }
    }
}
