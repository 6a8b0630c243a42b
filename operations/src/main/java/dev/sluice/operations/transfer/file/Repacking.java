package dev.sluice.operations.transfer.file;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.gzip.Gzipped;
import dev.sluice.connections.resource.Resource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies bytes between a file that is compressed with gzip and one that is not. */
final class Repacking {

    private Repacking() {}

    /** A target's name that says nothing, such as {@code a.csv.gz.bak}, asks for no change. */
    static boolean isNeeded(Resource source, Resource target, Formats formats) {
        if (source.isGzipped()) {
            return !target.isGzipped() && !formats.mediaTypeOf(target.name()).isOpaque();
        }
        return target.isGzipped() && !Gzipped.isPacked(source.asSource());
    }

    static void copy(Resource source, Resource target, OutputStream out) {
        Format.Source from = source.isGzipped() ? Gzipped.expanded(source.asSource()) : source.asSource();
        try (InputStream plain = from.bytes().open()) {
            if (target.isGzipped()) {
                Gzipped.pack(plain, out);
            } else {
                plain.transferTo(out);
            }
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write " + target + ": " + failure.getMessage(), failure);
        }
    }
}
