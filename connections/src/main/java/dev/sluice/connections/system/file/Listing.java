package dev.sluice.connections.system.file;

import dev.sluice.connections.store.Connection.Match;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One look for the files that a glob matches. It enters only folders that can hold one, and stats each file once. */
final class Listing {

    /** Belongs to the file system, and is closed to all but root. */
    private static final String LOST_AND_FOUND = "lost+found";

    private final Root root;
    private final Glob glob;
    private final Folder start;
    private final boolean outside;
    private final List<Found> matches = new ArrayList<>();
    private final Set<Path> visited = new HashSet<>();

    /** Folders that links lead to come last, so that a file is found once, and by its own path where it can be. */
    private final Deque<Folder> waiting = new ArrayDeque<>();

    /**
     * A folder to look into. Both of its paths are empty or end in a slash.
     *
     * @param spelled its path as the glob has it, which may hold {@code ./}
     */
    private record Folder(Path real, String spelled, String path) {

        Folder child(Path realChild, String name) {
            return new Folder(realChild, spelled + name + "/", path + name + "/");
        }
    }

    /** The path is at hand, since sorting a large folder is mostly waiting for memory. */
    private record Found(String path, Match match) {}

    /** Starts from the glob's fixed folder, given as a normal path and as a real one. */
    Listing(Root root, Glob glob, String path, Path real) {
        this.root = root;
        this.glob = glob;
        this.start = new Folder(real, glob.fixedFolder(), path.isEmpty() || path.endsWith("/") ? path : path + "/");
        this.outside = Root.isOutside(path);
    }

    List<Match> matches() {
        try {
            if (glob.hasWildcards() || !foundAsSpelled()) {
                waiting.add(start);
            }
            while (!waiting.isEmpty()) {
                list(waiting.removeFirst());
            }
        } catch (IOException fault) {
            throw Faults.unavailable(root.uri(glob.toString()) + " cannot be listed", fault);
        }
        matches.sort((one, other) -> NaturalOrder.compare(one.path(), other.path()));
        return matches.stream().map(Found::match).toList();
    }

    /** A plain name needs no listing, unless its extension is in another case. */
    private boolean foundAsSpelled() throws IOException {
        if (root.follow(Root.normalise(glob.fixedStart())).isPresent()) {
            String name = Root.nameOf(glob.fixedStart());
            add(start, name, start.real().resolve(FileNames.pathOf(name)), List.of(glob.fixedStart()));
        }
        return !matches.isEmpty();
    }

    private void list(Folder folder) throws IOException {
        boolean isFolder = FileState.attributes(folder.real())
                .filter(BasicFileAttributes::isDirectory)
                .isPresent();
        if (!isFolder || !visited.add(folder.real())) {
            return;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.real())) {
            for (Path entry : entries) {
                visit(folder, entry);
            }
        } catch (NoSuchFileException | NotDirectoryException vanished) {
            // What is gone holds no files.
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        }
    }

    private void visit(Folder folder, Path entry) throws IOException {
        String name = FileNames.nameOf(entry);
        String spelled = folder.spelled().isEmpty() ? name : folder.spelled() + name;
        Optional<List<String>> groups = glob.matchFile(spelled);
        if (OwnNames.isOwn(name) || (groups.isEmpty() && !glob.mayMatchBelow(spelled))) {
            return;
        }
        BasicFileAttributes found =
                FileState.attributes(entry, LinkOption.NOFOLLOW_LINKS).orElse(null);
        if (found == null) {
            return;
        }
        if (found.isRegularFile()) {
            groups.ifPresent(matched -> add(folder, name, entry, matched, FileState.of(found)));
        } else if (found.isDirectory()) {
            if (glob.mayMatchBelow(spelled) && (!name.equals(LOST_AND_FOUND) || Files.isReadable(entry))) {
                waiting.addFirst(folder.child(entry, name));
            }
        } else if (found.isSymbolicLink()
                && Files.exists(entry)
                && Root.real(entry).startsWith(boundary())) {
            if (groups.isPresent()) {
                add(folder, name, entry, groups.get());
            }
            if (glob.mayMatchBelow(spelled)) {
                waiting.addLast(folder.child(Root.real(entry), name));
            }
        }
    }

    /** No link is followed beyond it. */
    private Path boundary() {
        return outside ? start.real() : Root.real(root.folder());
    }

    private void add(Folder folder, String name, Path entry, List<String> groups) throws IOException {
        FileState.at(entry).ifPresent(state -> add(folder, name, entry, groups, state));
    }

    private void add(Folder folder, String name, Path entry, List<String> groups, FileState state) {
        List<String> shown = groups;
        if (!folder.path().equals(folder.spelled())) {
            shown = Stream.concat(
                            Stream.of(folder.path() + name), groups.stream().skip(1))
                    .toList();
        }
        String path = shown.get(0);
        matches.add(new Found(path, new Match(LocalFile.pinnedAt(root, path, entry, state), shown)));
    }
}
