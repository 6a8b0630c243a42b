package dev.sluice.operations.transfer.file;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileTransaction;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stream to one file of a transaction, which is not begun until it is asked for. */
final class Draft implements Supplier<OutputStream>, AutoCloseable {
    private final FileTransaction transaction;
    private final Resource target;
    private final FileTransaction.Placement placement;
    private @Nullable OutputStream stream;

    Draft(FileTransaction transaction, Resource target, FileTransaction.Placement placement) {
        this.transaction = transaction;
        this.target = target;
        this.placement = placement;
    }

    @Override
    public OutputStream get() {
        if (stream == null) {
            stream = transaction.write(target.uri().path(), placement);
        }
        return stream;
    }

    @Override
    public void close() {
        try {
            if (stream != null) {
                stream.close();
            }
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write " + target + ": " + failure.getMessage(), failure);
        }
    }
}
