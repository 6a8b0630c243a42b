package dev.sluice.connections.format.gzip;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;

/** A format whose files are compressed. Rows that are added to one become a further member of it. */
public final class Gzipped implements Format {
    private final Format inner;

    public Gzipped(Format inner) {
        this.inner = inner;
    }

    /** The file with its bytes expanded. */
    public static Source expanded(Source packed) {
        return new Source(packed.name(), () -> GzipInput.open(packed), packed.attributes(), packed.limits());
    }

    /** Whether the bytes start as gzip does, whatever the file is called. */
    public static boolean isPacked(Source file) {
        try (InputStream in = file.bytes().open()) {
            return GzipInput.isSignature(in.readNBytes(2));
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
    }

    /** Writes the bytes of a file compressed, and does not close {@code out}. */
    public static void pack(InputStream plain, OutputStream out) throws IOException {
        try (GzipOutput member = new GzipOutput(out)) {
            plain.transferTo(member);
            member.finish();
        }
    }

    @Override
    public MediaType mediaType() {
        return inner.mediaType();
    }

    @Override
    public List<String> extensions() {
        return inner.extensions().stream().map(extension -> extension + ".gz").toList();
    }

    @Override
    public ArgumentSpec attributes() {
        return inner.attributes();
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return inner.read(expanded(source), options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        return packing(out, member -> inner.write(member, schema, attributes));
    }

    @Override
    public boolean isTyped() {
        return inner.isTyped();
    }

    @Override
    public boolean keepsColumns() {
        return inner.keepsColumns();
    }

    @Override
    public boolean rewritesToAppend() {
        return inner.rewritesToAppend();
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        return packing(out, member -> inner.append(expanded(existing), member));
    }

    @Override
    public void checkReplaceable(Source blank) {
        inner.checkReplaceable(expanded(blank));
    }

    @Override
    public List<Detail> describe(Source source) {
        return inner.describe(expanded(source));
    }

    private static RowWriter packing(OutputStream out, Function<OutputStream, RowWriter> opener) {
        try {
            GzipOutput member = new GzipOutput(out);
            try {
                return new Packing(opener.apply(member), member);
            } catch (RuntimeException failure) {
                member.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw TextOutput.unwritable(failure);
        }
    }

    private record Packing(RowWriter rows, GzipOutput member) implements RowWriter {
        @Override
        public void append(RowBatch batch) {
            rows.append(batch);
        }

        @Override
        public void finish() {
            rows.finish();
            try {
                member.finish();
                member.flush();
            } catch (IOException failure) {
                throw TextOutput.unwritable(failure);
            }
        }

        @Override
        public void close() {
            try (member) {
                rows.close();
            }
        }
    }
}
