package dev.sluice.runner.service.watch;

import dev.sluice.connections.config.Yaml;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** What a look at a manifest's file found. Two looks that found the same are equal. */
public sealed interface Content {

    /** Empty when the entry is gone, or is a folder, a pipe or the like. */
    static Optional<Content> of(Path file, Yaml.Bounds bounds) {
        try {
            boolean regular =
                    Files.readAttributes(file, BasicFileAttributes.class).isRegularFile();
            return regular ? Optional.of(new Bytes(ByteBuffer.wrap(Yaml.load(file, bounds)))) : Optional.empty();
        } catch (NoSuchFileException missing) {
            return Files.isSymbolicLink(file)
                    ? Optional.of(new Failure("This link leads to no file. Mend it, or remove it."))
                    : Optional.empty();
        } catch (IOException failure) {
            return Optional.of(new Failure(Unreadable.explain(failure)));
        }
    }

    /** The whole file, in a buffer that is never changed. */
    record Bytes(ByteBuffer buffer) implements Content {

        @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
        public byte[] array() {
            return buffer.array();
        }

        public String digest() {
            try {
                return HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(array()));
            } catch (NoSuchAlgorithmException impossible) {
                throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
            }
        }
    }

    /** The file is there, and cannot be read. */
    record Failure(String reason) implements Content {}
}
