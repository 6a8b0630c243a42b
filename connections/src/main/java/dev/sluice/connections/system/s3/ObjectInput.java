package dev.sluice.connections.system.s3;

import dev.sluice.connections.bytes.BlockInput;
import java.io.IOException;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;

/** The body of a download. Closed at its end, it leaves its connection for the next request; before, it drops it. */
final class ObjectInput extends BlockInput {
    private final ResponseInputStream<?> body;
    private long left;

    ObjectInput(ResponseInputStream<?> body, long length) {
        this.body = body;
        this.left = length;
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
