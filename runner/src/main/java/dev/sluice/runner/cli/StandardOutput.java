package dev.sluice.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard output or error, in UTF-8 whatever the locale. */
final class StandardOutput extends PrintWriter {
    private static final int BUFFER = 1 << 16;

    // The kinds of file in a POSIX mode.
    private static final int KIND = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private final Path device;

    private StandardOutput(FileDescriptor stream, String device) {
        super(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), BUFFER));
        this.device = Path.of(device);
    }

    static StandardOutput out() {
        return new StandardOutput(FileDescriptor.out, "/dev/stdout");
    }

    static StandardOutput err() {
        return new StandardOutput(FileDescriptor.err, "/dev/stderr");
    }

    /**
     * Writing to a pipe fails only when its reader has had enough, as {@code head} does. The failure itself cannot tell
     * that from a full disk, since its words are in the machine's language.
     */
    boolean isPipe() {
        try {
            int kind = (Integer) Files.getAttribute(device, "unix:mode") & KIND;
            return kind == PIPE || kind == SOCKET;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return false;
        }
    }
}
