package dev.sluice.connections.system.file;

import dev.sluice.connections.store.ByteContent;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the files that a process has open for writing, in one pass over {@code /proc}. It sees the processes that this
 * user may look into, and none on a system without {@code /proc}.
 */
final class OpenWriters {

    private static final Path PROC = Path.of("/proc");

    /** By their last name, since a process in another container knows the same file under another folder. */
    private final Map<Path, List<LocalFile>> byName = new HashMap<>();

    private final Set<ByteContent> open = new HashSet<>();

    private OpenWriters() {}

    static Set<ByteContent> among(Collection<ByteContent> files) {
        OpenWriters writers = new OpenWriters();
        for (ByteContent content : files) {
            if (content instanceof LocalFile file) {
                writers.byName
                        .computeIfAbsent(file.location().getFileName(), name -> new ArrayList<>(1))
                        .add(file);
            }
        }
        if (!writers.byName.isEmpty()) {
            forEachNumberIn(PROC, process -> forEachNumberIn(process.resolve("fd"), writers::inspect));
        }
        return writers.open;
    }

    /** Only a descriptor with one of our names is followed, since a stat of any other might hang on a dead mount. */
    private void inspect(Path descriptor) {
        try {
            for (LocalFile file :
                    byName.getOrDefault(Files.readSymbolicLink(descriptor).getFileName(), List.of())) {
                if (isForWriting(descriptor) && Files.isSameFile(descriptor, file.location())) {
                    open.add(file);
                }
            }
        } catch (IOException closed) {
            // The descriptor or the file went away meanwhile.
        }
    }

    /** The kernel shows the mode in which a file is open as the permissions of its descriptor's link. */
    private static boolean isForWriting(Path descriptor) throws IOException {
        return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                .contains(PosixFilePermission.OWNER_WRITE);
    }

    private static void forEachNumberIn(Path folder, Consumer<Path> action) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(
                folder,
                entry -> Character.isDigit(entry.getFileName().toString().charAt(0)))) {
            entries.forEach(action);
        } catch (IOException | DirectoryIteratorException hidden) {
            // The process has ended, or belongs to another user.
        }
    }
}
