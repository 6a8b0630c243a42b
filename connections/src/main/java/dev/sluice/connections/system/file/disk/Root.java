package dev.sluice.connections.system.file.disk;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.uri.DataUri;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The folder of a connection. A path within it must stay within it when links are followed. A path that is absolute or
 * starts with {@code ..} is an author's own word, since no value can make one, and leads where it says.
 *
 * @param enclosure a real folder that stands for the whole disk: a path that would lead out of it leads below it
 */
public record Root(String connection, Path folder, Optional<Path> enclosure) {

    /** The path without {@code .} and empty names, and with {@code ..} only at its start. */
    public static String normalise(String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : path.split("/", -1)) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.addLast(name);
            }
        }
        return (path.startsWith("/") ? "/" : "") + String.join("/", names);
    }

    /** The folder of a normal path, with its closing slash; empty at the top. */
    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    public static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public static boolean isOutside(String path) {
        return path.startsWith("/") || path.startsWith("../") || path.equals("..");
    }

    /** The path with its links resolved, as far as it exists. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThere) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(path.getFileName());
        }
    }

    public DataUri uri(String path) {
        return new DataUri(path, connection);
    }

    /** Where a normal path leads, with every link followed. Empty if one leads out of the folder. */
    public Optional<Path> follow(String path) {
        Path top = real(folder);
        Path place = path.isEmpty()
                ? top
                : real(enclosed(top.resolve(FileNames.pathOf(path)).normalize()));
        return isOutside(path) || place.startsWith(top) ? Optional.of(place) : Optional.empty();
    }

    /** Where an absolute path lies for this connection. */
    public Path enclosed(Path place) {
        return enclosure
                .filter(disk -> !place.startsWith(disk))
                .map(disk -> disk.resolve(requireNonNull(place.getRoot()).relativize(place)))
                .orElse(place);
    }

    /** As {@link #follow}, but a link that leads out is refused. */
    public Path within(String path) {
        return follow(path).orElseThrow(() -> leadsOut(path));
    }

    public DataException leadsOut(String path) {
        return new DataException(uri(path) + " goes through a link that leads out of its folder. Such links are not"
                + " followed: declare a connection for the folder that it leads to.");
    }
}
