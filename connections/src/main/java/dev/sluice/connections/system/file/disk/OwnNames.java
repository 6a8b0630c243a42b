package dev.sluice.connections.system.file.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The hidden names of the files that Sluice keeps beside a user's while it works. No selector finds them. */
public final class OwnNames {

    public static final String PREFIX = ".sluice-";

    private static final int DIGEST_BYTES = 16;
    private static final List<String> EXTENSIONS = List.of(".draft", ".append", ".lock", ".removed");

    private OwnNames() {}

    /** The prefix alone does not tell: the note beside a parked {@code sluice-export.csv} has it too. */
    public static boolean isOwn(String name) {
        return name.startsWith(PREFIX) && EXTENSIONS.stream().anyMatch(name::endsWith);
    }

    /** A name beside the file that is the same whenever the file's name and the key are. */
    public static Path beside(Path file, String key, String extension) {
        return file.resolveSibling(PREFIX + digest(FileNames.nameOf(file), key) + extension);
    }

    /** A short stand-in for texts of any length. */
    public static String digest(String... parts) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(String.join("\0", parts).getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every JVM has SHA-256", impossible);
        }
    }
}
