package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.sql.Locations;
import dev.sluice.runner.journal.sql.Sql;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * This node's {@code data-home}. A file in it holds its name, since a path cannot tell two machines' folders apart, and
 * a host's name does not last.
 */
final class DataHome implements Locations {
    private static final String NAME_FILE = "home.id";

    private final Path folder;
    private @Nullable String name;

    DataHome(Path folder) {
        this.folder = folder;
    }

    /** Whether the folder at that path, as this machine sees it, is the data-home of that name. */
    static boolean isAt(Path folder, String name) {
        try {
            return nameIn(folder).equals(name);
        } catch (IOException notHere) {
            return false;
        }
    }

    Path folder() {
        return folder;
    }

    synchronized String name() {
        if (name == null) {
            try {
                if (!Files.exists(folder.resolve(NAME_FILE))) {
                    giveName();
                }
                name = nameIn(folder);
            } catch (IOException unwritable) {
                throw new UnavailableException(
                        "Cannot write in " + folder + " (" + unwritable + "). Let this user write to data-home.",
                        unwritable);
            }
        }
        return name;
    }

    @Override
    public DataUri forAll(DataUri location) {
        return location.connection().equals(Catalog.DATA_HOME) ? new DataUri(location.path(), name()) : location;
    }

    @Override
    public DataUri forThisNode(DataUri location) {
        return location.connection().equals(name()) ? new DataUri(location.path(), Catalog.DATA_HOME) : location;
    }

    @Override
    public void publish(Sql sql) throws SQLException {
        sql.update("""
                insert into home values (?, ?, ?)
                on conflict (name) do update set host = excluded.host, folder = excluded.folder""", name(), hostName(), folder.toString());
    }

    /** The file appears whole, and of two processes that race to make it, one wins. */
    private void giveName() throws IOException {
        String id = UUID.randomUUID().toString().substring(24);
        Path draft = Files.createDirectories(folder).resolve("." + id);
        try {
            Files.writeString(draft, id + "\n", StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.createLink(folder.resolve(NAME_FILE), draft);
        } catch (FileSystemException takenOrNoLinks) {
            if (!Files.exists(folder.resolve(NAME_FILE))) {
                Files.move(draft, folder.resolve(NAME_FILE));
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String nameIn(Path folder) throws IOException {
        return Catalog.DATA_HOME + "-"
                + Files.readString(folder.resolve(NAME_FILE)).strip();
    }

    /** Linux tells without asking a name server. */
    private static String hostName() {
        try {
            Path known = Path.of("/proc/sys/kernel/hostname");
            return Files.exists(known)
                    ? Files.readString(known).strip()
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException unknown) {
            return "unknown";
        }
    }
}
