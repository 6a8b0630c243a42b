package dev.sluice.runner.service.watch;

import dev.sluice.connections.config.Yaml;
import dev.sluice.runner.manifest.ManifestFiles;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Looks at the manifests of a folder, by their content.
 *
 * <p>It polls, since file system events miss swapped links and network mounts. A change, a removal too, counts only
 * once several looks in a row agree, so what an editor does on the way to saving a file is never seen.
 */
public final class FolderWatch {
    public static final int LOOKS_TO_SETTLE = 3;

    /** This often, every file is read whatever its stamp says, for file systems whose stamps are coarse or stale. */
    private static final int LOOKS_BETWEEN_READS = 20;

    private final Path folder;
    private final Yaml.Bounds bounds;
    private final Map<Path, Content> settled = new HashMap<>();
    private Map<Path, Change> pending = Map.of();
    private Map<Path, Stamp> stamps = Map.of();
    private long looksTaken;

    /** A difference from what is settled, and how many looks in a row have found it. */
    private record Change(Optional<Content> content, int looks) {}

    public FolderWatch(Path folder, Yaml.Bounds bounds) {
        this.bounds = bounds;
        this.folder = folder;
    }

    /**
     * Gives the changes that this look has settled; an empty one is a removal. The first look settles all at once.
     *
     * @throws IOException when the folder cannot be listed, which says nothing about its files
     */
    public Map<Path, Optional<Content>> look() throws IOException {
        int looksNeeded = looksTaken++ == 0 ? 1 : LOOKS_TO_SETTLE;
        Map<Path, Change> earlier = pending;
        pending = new HashMap<>();
        Map<Path, Optional<Content>> found = read(earlier.keySet());
        settled.keySet().forEach(file -> found.putIfAbsent(file, Optional.empty()));

        Map<Path, Optional<Content>> changes = new HashMap<>();
        found.forEach((file, content) -> {
            if (content.equals(Optional.ofNullable(settled.get(file)))) {
                return;
            }
            Change before = earlier.get(file);
            int looks = before != null && before.content().equals(content) ? before.looks() + 1 : 1;
            if (looks < looksNeeded) {
                pending.put(file, new Change(content, looks));
            } else {
                content.ifPresentOrElse(present -> settled.put(file, present), () -> settled.remove(file));
                changes.put(file, content);
            }
        });
        return changes;
    }

    private Map<Path, Optional<Content>> read(Set<Path> changing) throws IOException {
        Map<Path, Stamp> trusted = looksTaken % LOOKS_BETWEEN_READS == 0 ? Map.of() : stamps;
        stamps = new HashMap<>();
        Map<Path, Optional<Content>> found = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ManifestFiles::isNamedAsOne)) {
            for (Path file : files) {
                Optional<Stamp> stamp = Stamp.of(file);
                stamp.ifPresent(known -> stamps.put(file, known));
                boolean untouched =
                        stamp.isPresent() && stamp.get().equals(trusted.get(file)) && !changing.contains(file);
                found.put(file, untouched ? Optional.ofNullable(settled.get(file)) : Content.of(file, bounds));
            }
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        }
        return found;
    }
}
