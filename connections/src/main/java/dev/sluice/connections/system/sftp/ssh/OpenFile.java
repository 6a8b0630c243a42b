package dev.sluice.connections.system.sftp.ssh;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.UnavailableException;
import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.extensions.openssh.OpenSSHFsyncExtension;
import org.apache.sshd.sftp.client.impl.AbstractSftpClient;
import org.apache.sshd.sftp.client.impl.SftpInputStreamAsync;
import org.apache.sshd.sftp.client.impl.SftpOutputStreamAsync;
import org.jspecify.annotations.Nullable;

/** A file that a session has open, to read or to write. Many requests are under way at once, so latency costs little. */
public final class OpenFile {
    /** The most that every server must take in one request. */
    private static final int BLOCK_BYTES = 32 * 1024;

    /** Has the library fit a write to the channel's packets. */
    private static final int AS_MUCH_AS_FITS = 0;

    private final SftpSession session;
    private final SftpClient client;
    private final String path;
    private final SftpClient.CloseableHandle handle;
    private @Nullable InputStream in;
    private @Nullable OutputStream out;

    OpenFile(SftpSession session, SftpClient client, String path, SftpClient.CloseableHandle handle) {
        this.session = session;
        this.client = client;
        this.path = path;
        this.handle = handle;
    }

    public Status status() {
        return SftpSession.statusOf(session.call("look at", path, () -> client.stat(handle)));
    }

    public void setPermissions(int permissions) {
        session.order(
                "set the permissions of",
                path,
                () -> client.setStat(handle, new SftpClient.Attributes().perms(permissions)));
    }

    /** The size tells how far it is worth asking ahead. */
    public void startReading(long offset, long size) {
        in = new SftpInputStreamAsync((AbstractSftpClient) client, BLOCK_BYTES, offset, size, path, handle, false);
    }

    /** At most a block, so that the time limit does not depend on the caller's buffer. */
    public int read(byte[] buffer, int offset, int length) {
        return session.call("read", path, () -> requireNonNull(in).read(buffer, offset, Math.min(length, BLOCK_BYTES)));
    }

    public void write(byte[] bytes, int offset, int length) {
        if (out == null) {
            out = new SftpOutputStreamAsync((AbstractSftpClient) client, AS_MUCH_AS_FITS, path, handle, false);
        }
        OutputStream stream = out;
        for (int done = 0; done < length; done += BLOCK_BYTES) {
            int start = done;
            session.order(
                    "write", path, () -> stream.write(bytes, offset + start, Math.min(length - start, BLOCK_BYTES)));
        }
    }

    /** Waits until every write is confirmed and, where the server offers that, on its disk. Then closes the file. */
    public void finishWriting() {
        if (out != null) {
            session.order("write", path, out::close);
        }
        OpenSSHFsyncExtension fsync = client.getExtension(OpenSSHFsyncExtension.class);
        if (fsync.isSupported()) {
            session.order("sync", path, () -> fsync.fsync(handle));
        }
        session.order("close", path, handle::close);
    }

    /** Closes the file without a word, once the answers that are under way have come. */
    public void release() {
        Closeable stream = in != null ? in : out;
        try {
            if (stream != null && session.isOpen()) {
                session.order("close", path, stream::close);
            }
        } catch (UnavailableException answersLeft) {
            session.close();
        }
        if (handle.isOpen()) {
            session.release(path, handle);
        }
    }
}
