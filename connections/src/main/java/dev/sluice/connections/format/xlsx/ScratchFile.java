package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.failure.UnavailableException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Makes temporary files that go when they are closed, and that have no name by which a crash could leave them. */
final class ScratchFile {

    private ScratchFile() {}

    static FileChannel open() throws IOException {
        Path file = Files.createTempFile("sluice-", ".tmp");
        return FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    static UnavailableException failed(String file, IOException failure) {
        return new UnavailableException(
                file + " cannot be read, for the temporary folder failed: " + failure.getMessage(), failure);
    }

    static void discard(@Nullable Closeable open) {
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException ignored) {
            // Nothing in it is wanted any more.
        }
    }
}
