package dev.sluice.runner.service.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What the file system says of a file, or of the one that a link leads to. It costs far less than reading the file, and
 * is nearly always another when the content is.
 */
record Stamp(Map<String, Object> attributes) {
    private static final String BASIC = "size,lastModifiedTime,fileKey";

    /** Empty when the file system will not say. */
    static Optional<Stamp> of(Path file) {
        // Unlike the modification time, ctime cannot be set back.
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            return Optional.of(new Stamp(Files.readAttributes(file, unix ? "unix:ctime," + BASIC : BASIC)));
        } catch (IOException unknown) {
            return Optional.empty();
        }
    }
}
