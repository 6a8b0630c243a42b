package dev.sluice.connections.archive;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.system.file.disk.Root;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One thing in an archive.
 *
 * @param path relative, with {@code /} between its names, none of which is empty, {@code .} or {@code ..}
 */
public record Entry(String path, Type type, Instant updateTime) {
    private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z]:/");

    /** What an entry is. Only a file is ever unpacked. */
    public enum Type {
        FILE,
        FOLDER,
        LINK,
        /** A device or a pipe. */
        SPECIAL
    }

    /** Refuses a name that leads out of wherever the archive is unpacked. */
    static Entry named(String archive, String written, Type type, Instant updateTime) {
        String slashed = written.replace('\\', '/');
        List<String> names = names(slashed);
        if (ABSOLUTE.matcher(slashed).lookingAt() || names.contains("..") || slashed.indexOf('\0') >= 0) {
            throw new DataException(archive + " has the entry " + Values.quoted(written)
                    + ", which could land outside the target. Pack it again with relative paths that have no \"..\".");
        }
        boolean folder = type == Type.FILE && slashed.endsWith("/");
        return new Entry(String.join("/", names), folder ? Type.FOLDER : type, updateTime);
    }

    /** A path as someone wrote it, in the form that entries have. */
    static String normalise(String written) {
        return String.join("/", names(written.replace('\\', '/')));
    }

    public String name() {
        return Root.nameOf(path);
    }

    /** Without its first folders. Empty if it does not lie that deep. */
    public Optional<Entry> stripped(int folders) {
        List<String> names = names(path);
        return names.size() <= folders
                ? Optional.empty()
                : Optional.of(new Entry(String.join("/", names.subList(folders, names.size())), type, updateTime));
    }

    /** Whether macOS added it beside the files that were meant. */
    boolean isLitter() {
        return name().equals(".DS_Store")
                || name().startsWith("._")
                || names(path).contains("__MACOSX");
    }

    private static List<String> names(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
    }
}
