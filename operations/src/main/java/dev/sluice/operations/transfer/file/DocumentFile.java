package dev.sluice.operations.transfer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.resource.Resource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.zip.GZIPOutputStream;

/** Writes documents to a file as text, one after another, with nothing between them. */
public final class DocumentFile {
    private DocumentFile() {}

    /** Gives the text. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /** Writes in the file's {@code character-set}, compressed if its name says so. It closes {@code bytes}. */
    public static void write(Resource file, OutputStream bytes, Text text) {
        Charset charset =
                file.definition().attributes().get(TextAttributes.CHARACTER_SET).orElse(UTF_8);
        if (!charset.canEncode()) {
            throw new InvalidException("Files cannot be written in " + charset + ". Choose another character-set.");
        }
        try (bytes;
                Writer out = new BufferedWriter(new OutputStreamWriter(
                        file.isGzipped() ? new GZIPOutputStream(bytes) : bytes, charset.newEncoder()))) {
            text.writeTo(out);
        } catch (CharacterCodingException unwritable) {
            throw new DataException(
                    "A document has a character that the character-set of " + file + ", " + charset + ", cannot hold.",
                    unwritable);
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write " + file + ": " + failure.getMessage(), failure);
        }
    }

    /** Returns how many documents there were. */
    public static long copy(Resource documents, Writer out) throws IOException {
        long count = 0;
        try (RowReader rows = documents.openRows()) {
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    Object document = batch.get(row, 0);
                    out.write(document == null ? "" : Values.text(document));
                }
                count += batch.size();
            }
        }
        return count;
    }
}
