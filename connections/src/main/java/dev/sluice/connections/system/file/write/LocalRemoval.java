package dev.sluice.connections.system.file.write;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.file.disk.Sync;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Removes sources by way of a hidden name that is made from the delivery's id. A file under that name shows that the
 * delivery's source has left its place, whatever has come there since.
 */
public final class LocalRemoval implements Removal {

    private static final Logger LOG = LoggerFactory.getLogger(LocalRemoval.class);

    private final Root root;
    private final Set<Path> touched = new HashSet<>();

    public LocalRemoval(Root root) {
        this.root = root;
    }

    @Override
    public synchronized boolean detach(String path, Fingerprint expected, String token) {
        try {
            return detach(locate(path), expected, token);
        } catch (IOException fault) {
            throw notRemoved(path, fault);
        }
    }

    @Override
    public synchronized boolean empty(String path, Fingerprint expected, String token) {
        Path source = locate(path);
        try {
            boolean detached = detach(source, expected, token);
            Path hidden = hidden(source, token);
            if (detached && FileState.isTaken(hidden)) {
                createEmpty(source, hidden);
            }
            return detached;
        } catch (IOException fault) {
            throw Faults.unavailable(root.uri(path) + " cannot be emptied", fault);
        }
    }

    @Override
    public synchronized void purge(String path, String token) {
        Path hidden = hidden(locate(path), token);
        try {
            if (Files.deleteIfExists(hidden)) {
                touched.add(hidden.getParent());
            }
        } catch (IOException fault) {
            throw notRemoved(path, fault);
        }
    }

    @Override
    public synchronized void sync() {
        try {
            Sync.all(touched.stream().filter(Files::isDirectory).toList());
            touched.clear();
        } catch (IOException fault) {
            throw Faults.writing(root.uri(""), fault);
        }
    }

    @Override
    public void deleteFolderIfEmpty(String path) {
        Path folder = locate(path);
        try {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder);
            }
        } catch (IOException inUse) {
            LOG.debug("The folder {} stays: {}", folder, inUse.toString());
        }
    }

    private boolean detach(Path source, Fingerprint expected, String token) throws IOException {
        Path hidden = hidden(source, token);
        touched.add(source.getParent());
        if (!FileState.isTaken(hidden)) {
            if (!isAsExpected(source, expected)) {
                return !FileState.isTaken(source);
            }
            try {
                Files.move(source, hidden, StandardCopyOption.ATOMIC_MOVE);
            } catch (NoSuchFileException goneAlready) {
                return true;
            }
        }
        // Another file may have come just before the rename, and a crash may have followed it. So a repeat looks too.
        boolean isBrokenLink = !Files.exists(hidden);
        if (isBrokenLink || isAsExpected(hidden, expected)) {
            return true;
        }
        Path place = NewNames.moveNear(hidden, source);
        if (!place.equals(source)) {
            LOG.warn(
                    "{} changed while it was being removed, and its name is taken again. It is now {}.", source, place);
        }
        return false;
    }

    private static boolean isAsExpected(Path file, Fingerprint expected) throws IOException {
        return FileState.at(file).map(FileState::fingerprint).equals(Optional.of(expected));
    }

    private static void createEmpty(Path file, Path model) throws IOException {
        try {
            Files.createFile(file);
            Permissions.copy(model, file);
        } catch (FileAlreadyExistsException taken) {
            // By an earlier try, or by a new delivery.
        }
    }

    private Path locate(String path) {
        String normal = Root.normalise(path);
        return root.within(Root.folderOf(normal)).resolve(FileNames.pathOf(Root.nameOf(normal)));
    }

    private static Path hidden(Path source, String token) {
        return OwnNames.beside(source, token, ".removed");
    }

    private UnavailableException notRemoved(String path, IOException fault) {
        return Faults.unavailable(root.uri(path) + " cannot be removed", fault);
    }
}
