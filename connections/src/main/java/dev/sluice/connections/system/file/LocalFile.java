package dev.sluice.connections.system.file;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.DataUri;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A regular file of a local folder, or the place for one. Nothing else, such as a pipe or a device, is ever opened. */
final class LocalFile implements ByteContent, OnDisk {

    private final Root root;
    private final String path;
    private final @Nullable Pin pin;

    /** Where a file was found, and in what state. */
    private record Pin(Path location, FileState state) {}

    private LocalFile(Root root, String path, @Nullable Pin pin) {
        this.root = root;
        this.path = path;
        this.pin = pin;
    }

    static LocalFile unpinned(Root root, String path) {
        return new LocalFile(root, path, null);
    }

    /** The location's folder is a real path; the file itself may be a link. */
    static LocalFile pinnedAt(Root root, String path, Path location, FileState state) {
        return new LocalFile(root, path, new Pin(location, state));
    }

    @Override
    public DataUri uri() {
        return root.uri(path);
    }

    @Override
    public String name() {
        return Root.nameOf(path);
    }

    @Override
    public String parent() {
        return Root.normalise(Root.folderOf(path));
    }

    @Override
    public String absolutePath() {
        return FileNames.textOf(location());
    }

    @Override
    public Path location() {
        if (pin != null) {
            return pin.location();
        }
        Path folder = root.follow(parent()).orElseGet(() -> root.folder().resolve(FileNames.pathOf(parent())));
        return folder.resolve(FileNames.pathOf(name()));
    }

    @Override
    public boolean exists() {
        return attributes().isPresent();
    }

    @Override
    public Optional<Fingerprint> fingerprint() {
        return Optional.ofNullable(pin).map(Pin::state).map(FileState::fingerprint);
    }

    @Override
    public Content pinned() {
        if (pin != null) {
            return this;
        }
        return attributes()
                .map(found -> pinnedAt(root, path, location(), FileState.of(found)))
                .orElse(this);
    }

    @Override
    public boolean hasChanged() {
        return pin != null && !attributes().map(FileState::of).equals(Optional.of(pin.state()));
    }

    @Override
    public long size() {
        return pin != null
                ? pin.state().size()
                : attributes().orElseThrow(this::missing).size();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        if (pin != null && moment == Moment.UPDATED) {
            return Optional.of(pin.state().modified());
        }
        return attributes()
                .map(found -> switch (moment) {
                    case CREATED -> found.creationTime();
                    case UPDATED -> found.lastModifiedTime();
                    case ACCESSED -> found.lastAccessTime();
                })
                .map(FileTime::toInstant);
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        if (pin == null ? !exists() : hasChanged()) {
            throw missing();
        }
        try {
            return new FileInput(this, Files.newInputStream(location()), cancellation);
        } catch (NoSuchFileException gone) {
            throw missing();
        } catch (AccessDeniedException denied) {
            throw new DataException(
                    uri() + " cannot be read: permission denied. Let the user that runs Sluice read it.", denied);
        } catch (IOException fault) {
            throw Faults.reading(uri(), fault);
        }
    }

    boolean isPinned() {
        return pin != null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LocalFile file
                && path.equals(file.path)
                && root.equals(file.root)
                && Objects.equals(pin, file.pin);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return uri().toString();
    }

    /** A pinned file needs no look at its links: through another one, it would be another file. */
    private Optional<BasicFileAttributes> attributes() {
        Optional<Path> place = pin != null ? Optional.of(pin.location()) : root.follow(path);
        try {
            return place.isEmpty()
                    ? Optional.empty()
                    : FileState.attributes(place.get()).filter(BasicFileAttributes::isRegularFile);
        } catch (IOException fault) {
            throw Faults.reading(uri(), fault);
        }
    }

    private DataException missing() {
        if (pin != null) {
            return new ChangedException(uri());
        }
        if (root.follow(path).isEmpty()) {
            return root.leadsOut(path);
        }
        return new DataException(
                Files.exists(location())
                        ? uri() + " is a folder, a pipe or a device. Only a regular file can be read."
                        : uri() + " does not exist: there is no file " + absolutePath() + ".");
    }
}
