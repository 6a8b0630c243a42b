package dev.sluice.connections.format.gzip;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** One member of a gzip file. Closing it frees the compressor, and neither ends the member nor closes the file. */
final class GzipOutput extends GZIPOutputStream {

    GzipOutput(OutputStream out) throws IOException {
        super(out, 65_536);
    }

    @Override
    public void close() {
        def.end();
    }
}
