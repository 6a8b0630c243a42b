package dev.sluice.operations.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.tera.Tera;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads the files that hold templates. They belong to the pipeline, so what is wrong with one is no input's fault. */
public final class TemplateFiles {
    private static final int MOST_BYTES = 16_000_000;

    private TemplateFiles() {}

    /** Whether a check may read it: it is a local file, and its name does not wait for a value. */
    public static boolean isAtHand(DataUri uri, Catalog catalog) {
        return uri.executable().isEmpty()
                && !Tera.isTemplate(uri.path())
                && catalog.connection(uri.connection()) instanceof LocalFolder;
    }

    /** UTF-8, or UTF-16 with a byte-order mark. */
    public static String read(Resource file) {
        if (!file.isFile() || !file.exists()) {
            throw new InvalidException(
                    "There is no template file " + file + " (" + file.content().absolutePath() + ").");
        }
        try (InputStream in = file.openBytes()) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InvalidException("The template " + file + " is over the limit of 16 MB.");
            }
            boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
            String text = (wide ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException undecodable) {
            throw new InvalidException("The template " + file + " is not UTF-8 text. Save it as UTF-8.", undecodable);
        } catch (ChangedException | IOException passing) {
            throw new UnavailableException("Cannot read the template " + file + ": " + passing.getMessage(), passing);
        } catch (DataException unreadable) {
            throw new InvalidException(unreadable.getMessage(), unreadable);
        }
    }
}
