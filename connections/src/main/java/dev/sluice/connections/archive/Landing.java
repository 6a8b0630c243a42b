package dev.sluice.connections.archive;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.uri.DataUri;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Writes one archive's entries below a folder, in a transaction that the caller owns. */
public final class Landing {
    private final String archive;
    private final FileConnection connection;
    private final FileTransaction transaction;
    private final String folder;
    private final Map<String, String> entriesByTarget = new HashMap<>();
    private final Set<String> plainFolders = new HashSet<>();

    /** {@code folder} is the author's own part of each path, with its closing slash. Only there may links be. */
    public Landing(String archive, FileConnection connection, FileTransaction transaction, String folder) {
        this.archive = archive;
        this.connection = connection;
        this.transaction = transaction;
        this.folder = folder;
    }

    /** Replaces the file at the path. After a commit under the same receipt, the bytes go nowhere. */
    public OutputStream open(Entry entry, String path) {
        if (transaction.committedBefore().isPresent()) {
            return OutputStream.nullOutputStream();
        }
        String rival = entriesByTarget.put(path, entry.path());
        if (rival != null) {
            throw new DataException(
                    archive + " has the entries " + Values.quoted(rival) + " and " + Values.quoted(entry.path())
                            + ", which would both be " + uri(path) + ". Give each a name of its own, or select one.");
        }
        if (connection instanceof LocalFolder local) {
            checkWay(local.folder(), entry, path);
        }
        return transaction.write(path, FileTransaction.Placement.REPLACE);
    }

    private void checkWay(Path top, Entry entry, String path) {
        for (int slash = path.indexOf('/', folder.length()); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            String parent = path.substring(0, slash);
            if (plainFolders.add(parent) && Files.isRegularFile(notALink(top, entry, parent))) {
                throw refusal(entry, "needs a folder where the file " + uri(parent) + " is");
            }
        }
        notALink(top, entry, path);
    }

    private Path notALink(Path top, Entry entry, String path) {
        Path place = top.resolve(FileNames.pathOf(path));
        if (Files.isSymbolicLink(place)) {
            throw refusal(entry, "would go through the link " + uri(path) + ", and so could land outside the target");
        }
        return place;
    }

    private DataException refusal(Entry entry, String reason) {
        return new DataException("The entry " + Values.quoted(entry.path()) + " of " + archive + " " + reason
                + ". Move that aside, or unpack to another folder.");
    }

    private DataUri uri(String path) {
        return new DataUri(path, connection.name());
    }
}
