package dev.sluice.connections.resource;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Digests of a file's bytes, or of a table's rows as CSV. */
final class Digests {

    private Digests() {}

    static byte[] of(Resource resource, String algorithm) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            OutputStream digested = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
            if (resource.isFile()) {
                try (InputStream bytes = resource.openBytes()) {
                    bytes.transferTo(digested);
                }
            } else {
                writeAsCsv(resource, digested);
            }
            return digest.digest();
        } catch (IOException unreadable) {
            throw new UnavailableException("Cannot read " + resource + ": " + unreadable.getMessage(), unreadable);
        } catch (NoSuchAlgorithmException missing) {
            throw new InvalidException("This Java runtime does not offer " + algorithm + ".", missing);
        }
    }

    private static void writeAsCsv(Resource table, OutputStream out) {
        Format csv = table.catalog().formats().find(MediaType.CSV).orElseThrow();
        try (RowReader rows = table.openRows();
                RowWriter writer = csv.write(out, rows.schema(), Arguments.none())) {
            rows.forEach(writer::append);
            writer.finish();
        }
    }
}
