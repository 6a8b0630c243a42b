package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.operations.transfer.PlainCopy;
import java.io.IOException;
import java.io.OutputStream;

/** Copies a resource to a new file, for the archive and the parking: a file as its bytes, anything else as its rows. */
public final class Copies {

    private Copies() {}

    /** With {@code moving}, the source is about to be removed, which may save copying its bytes. */
    public static void put(Resource source, Resource target, FileTransaction transaction, boolean moving) {
        String path = target.uri().path();
        if (!(source.content() instanceof ByteContent bytes)) {
            write(path, FileTransaction.Placement.NEW, transaction, out -> PlainCopy.intoFile(source, target, out));
        } else if (moving) {
            transaction.adopt(bytes, path, FileTransaction.Placement.NEW);
        } else {
            transaction.copy(bytes, path, FileTransaction.Placement.NEW);
        }
    }

    public static void write(String path, FileTransaction.Placement placement, FileTransaction transaction, Body body) {
        try (OutputStream out = transaction.write(path, placement)) {
            body.writeTo(out);
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write " + path + ": " + failure.getMessage(), failure);
        }
    }

    /** The content of a file. */
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }
}
