package dev.sluice.connections.system.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.file.write.LocalRemoval;
import dev.sluice.connections.system.file.write.LocalTransaction;
import dev.sluice.connections.system.file.write.StaleDrafts;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder on the local disk, which need not exist yet. */
public final class LocalFolder implements FileConnection {

    private static final Logger LOG = LoggerFactory.getLogger(LocalFolder.class);

    private final Root root;
    private final String tabularFileType;
    private final StaleDrafts staleDrafts = new StaleDrafts();
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    LocalFolder(String name, Path folder, String tabularFileType) {
        this(new Root(name, folder.toAbsolutePath(), Optional.empty()), tabularFileType);
    }

    private LocalFolder(Root root, String tabularFileType) {
        this.root = root;
        this.tabularFileType = tabularFileType;
    }

    public static LocalFolder of(String name, Path folder) {
        return new LocalFolder(name, folder, Arguments.none().get(ConnectionSettings.TABULAR_FILE_TYPE));
    }

    /**
     * A folder that no path leads away from: {@code enclosure}, a real path, stands for the root of the disk, for {@code
     * folder} too.
     */
    public static LocalFolder enclosed(Path enclosure, String name, Path folder, String tabularFileType) {
        Root disk = new Root(name, enclosure, Optional.of(enclosure));
        Path place = disk.enclosed(folder.toAbsolutePath().normalize());
        return new LocalFolder(new Root(name, place, disk.enclosure()), tabularFileType);
    }

    /** Another folder, within the same enclosure if this one has one. */
    public LocalFolder another(String name, Path folder) {
        LocalFolder open = of(name, folder);
        return root.enclosure()
                .map(disk -> enclosed(disk, name, folder, open.tabularFileType))
                .orElse(open);
    }

    /** A file of Sluice's own making, which belongs to no connection. */
    public static ByteContent file(Path file) {
        return of("scratch", requireNonNull(file.getParent())).resolve(FileNames.nameOf(file));
    }

    @Override
    public String name() {
        return root.connection();
    }

    /** The connection's folder, as an absolute path. */
    public Path folder() {
        return root.folder();
    }

    @Override
    public ByteContent resolve(String path) {
        return LocalFile.unpinned(root, Root.normalise(path));
    }

    @Override
    public List<Match> select(Glob glob) {
        String start = Root.normalise(glob.fixedFolder());
        Optional<Path> folder = root.follow(start);
        if (folder.isEmpty() && warnedOf.add(start)) {
            LOG.warn("{}", root.leadsOut(start).getMessage());
        }
        return folder.map(found -> new Listing(root, glob, start, found).matches())
                .orElse(List.of());
    }

    @Override
    public FileTransaction begin(WriteContext context) {
        return LocalTransaction.begin(root, context, staleDrafts);
    }

    @Override
    public Removal removal() {
        return new LocalRemoval(root);
    }

    @Override
    public boolean isFolder(String path) {
        return root.follow(Root.normalise(path)).filter(Files::isDirectory).isPresent();
    }

    @Override
    public String tabularFileType() {
        return tabularFileType;
    }

    @Override
    public Set<ByteContent> openForWriting(Collection<ByteContent> files) {
        return OpenWriters.among(files);
    }

    /** A folder that is missing is not down, since it is polled until it comes and made when it is written to. */
    @Override
    public String ping() {
        try (DirectoryStream<Path> unused = Files.newDirectoryStream(root.folder())) {
            return root.folder().normalize().toString();
        } catch (NoSuchFileException missing) {
            return root.folder().normalize() + " does not exist yet";
        } catch (NotDirectoryException file) {
            throw new UnavailableException(
                    "The connection " + name() + " needs a folder at " + root.folder()
                            + ". Move the file that is there aside.",
                    file);
        } catch (IOException fault) {
            throw Faults.reading("The folder of connection " + name(), fault);
        }
    }

    @Override
    public void close() {
        // Nothing stays open between uses.
    }
}
