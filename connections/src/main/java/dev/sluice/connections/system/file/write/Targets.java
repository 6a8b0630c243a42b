package dev.sluice.connections.system.file.write;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.DataUri;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds the real places of one transaction's targets, chooses free names, and refuses what may not be written. */
final class Targets {

    private static final int MAX_PATH_BYTES = 3900;

    private final Root root;
    private final Map<String, Path> folders = new HashMap<>();
    private final Claims claims = new Claims(Claims.Purpose.NEW_NAME);
    private final Set<Path> vacancies = new HashSet<>();

    Targets(Root root) {
        this.root = root;
    }

    /** The file that a write to the path changes. A link is written through, as long as it stays in the folder. */
    Path locate(String path) throws IOException {
        String normal = Root.normalise(path);
        Path place = named(normal);
        if (!Files.isSymbolicLink(place)) {
            return place;
        }
        // Even where the author chose a folder outside, the name within it may have come from data.
        Path boundary = Root.isOutside(normal) ? requireNonNull(place.getParent()) : folder("");
        if (FileState.attributes(place).isEmpty() || !Root.real(place).startsWith(boundary)) {
            throw root.leadsOut(normal);
        }
        return Root.real(place);
    }

    /** Refuses a target that cannot be published as things stand. */
    void check(Path target, FileTransaction.Placement placement) throws IOException {
        BasicFileAttributes found =
                FileState.attributes(target, LinkOption.NOFOLLOW_LINKS).orElse(null);
        if (found == null) {
            return;
        }
        if (vacancies.contains(target) && placement == FileTransaction.Placement.NEW) {
            throw Refusals.contested(uri(target));
        }
        if (!found.isRegularFile()) {
            throw new DataException(uri(target) + " is a folder, a pipe or a device. Give the target another name.");
        }
        if (placement == FileTransaction.Placement.NEW && found.size() > 0) {
            throw Refusals.taken(uri(target));
        }
        if (placement == FileTransaction.Placement.APPEND && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
    }

    /** Keeps a new name from the other transactions of this process, until this one has published it. */
    void reserve(Path target) {
        if (!claims.take(target)) {
            throw Refusals.contested(uri(target));
        }
    }

    String vacant(String path, Set<Path> written) throws IOException {
        String normal = Root.normalise(path);
        Path first = named(normal);
        int free;
        do {
            free = NewNames.freeNumber(number -> isTaken(NewNames.numbered(first, number), written));
        } while (!hold(NewNames.numbered(first, free)));
        return free == 1 ? path : Root.folderOf(normal) + NewNames.numbered(Root.nameOf(normal), free);
    }

    DataUri uri(Path target) {
        String top = FileNames.textOf(folder("")) + "/";
        String path = FileNames.textOf(target);
        return root.uri(path.startsWith(top) ? path.substring(top.length()) : path);
    }

    void release() {
        claims.release();
    }

    /** Looks again once it has the claim: the last holder may have published the name and let go meanwhile. */
    private boolean hold(Path place) throws IOException {
        return claims.take(place) && !FileState.isTaken(place) && vacancies.add(place);
    }

    private boolean isTaken(Path place, Set<Path> written) throws IOException {
        return written.contains(place) || claims.isHeld(place) || FileState.isTaken(place);
    }

    private Path named(String path) {
        String name = Refusals.writableName(root.uri(path));
        Path place = folder(Root.folderOf(path)).resolve(FileNames.pathOf(name));
        boolean tooLong = FileNames.bytesOf(FileNames.textOf(place)).length > MAX_PATH_BYTES
                || Arrays.stream(path.split("/", -1))
                        .anyMatch(each -> FileNames.bytesOf(each).length > FileNames.MAX_BYTES);
        if (tooLong) {
            throw new DataException(root.uri(path) + " is too long. A name may have " + FileNames.MAX_BYTES
                    + " bytes, and a whole path " + MAX_PATH_BYTES + ".");
        }
        return place;
    }

    private Path folder(String path) {
        return folders.computeIfAbsent(path, root::within);
    }
}
