package dev.sluice.connections.system.s3;

import java.io.IOException;
import java.io.InputStream;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;

/** The body of a download. Closed at its end, it leaves its connection for the next request; before, it drops it. */
final class ObjectInput extends InputStream {
    private final ResponseInputStream<?> body;
    private long left;

    ObjectInput(ResponseInputStream<?> body, long length) {
        this.body = body;
        this.left = length;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int count = body.read(buffer, offset, length);
            left -= Math.max(count, 0);
            return count;
        } catch (SdkException | IllegalStateException broken) {
            // The latter is how the SDK may say that a body is shorter than its length.
            throw new IOException(broken.getMessage(), broken);
        }
    }

    @Override
    public void close() throws IOException {
        if (left > 0) {
            body.abort();
        } else {
            body.close();
        }
    }
}
