package dev.sluice.connections.system.sftp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.sftp.ssh.Denial;
import dev.sluice.connections.system.sftp.ssh.SftpSession;
import dev.sluice.connections.system.sftp.ssh.Status;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a connection's paths on the server. It follows links itself, name by name, since a server would follow them
 * out of the connection's folder.
 */
final class Tree {
    private static final int MOST_LINKS = 16;
    private static final Status FOLDER = new Status(Status.Type.FOLDER, 0, Instant.EPOCH, 0);
    private static final Status NOT_FOLLOWED = new Status(Status.Type.OTHER, 0, Instant.EPOCH, 0);

    private final SftpSession session;
    private final String top;

    /**
     * Where a path leads.
     *
     * @param path from the top, through no link
     */
    record Found(String path, Status status) {
        boolean is(Status.Type type) {
            return status.type() == type;
        }
    }

    Tree(SftpSession session, String top) {
        this.session = session;
        this.top = top;
    }

    /** The server's name for a path from the top. */
    String onServer(String path) {
        return path.isEmpty() ? top : child(top, path);
    }

    /** The top is taken for a folder unseen. A link that is broken or leads out is found as neither file nor folder. */
    Optional<Found> find(String path) {
        return find(path, 0);
    }

    /** The server's name for the path's last name itself, be that a link. Empty if its folder is missing. */
    Optional<String> nameOf(String path) {
        return find(parentOf(path))
                .filter(folder -> folder.is(Status.Type.FOLDER))
                .map(folder -> onServer(child(folder.path(), Root.nameOf(path))));
    }

    /** Gives the server's name for the folder. Empty if something else is in the way. */
    Optional<String> makeFolders(String path) {
        if (path.isEmpty()) {
            makeOnServer(top);
            return Optional.of(top);
        }
        if (find(path).isEmpty()) {
            makeFolders(parentOf(path)).ifPresent(parent -> makeOnServer(child(parent, Root.nameOf(path))));
        }
        return find(path).filter(folder -> folder.is(Status.Type.FOLDER)).map(folder -> onServer(folder.path()));
    }

    static String child(String folder, String name) {
        return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
    }

    static String parentOf(String path) {
        return Root.normalise(Root.folderOf(path));
    }

    static boolean isTooLong(String name) {
        return name.getBytes(UTF_8).length > FileNames.MAX_BYTES;
    }

    private Optional<Found> find(String path, int linksFollowed) {
        if (path.isEmpty()) {
            return Optional.of(new Found("", FOLDER));
        }
        String name = Root.nameOf(path);
        return find(parentOf(path), linksFollowed)
                .filter(folder -> folder.is(Status.Type.FOLDER) && !isTooLong(name))
                .map(folder -> child(folder.path(), name))
                .flatMap(place -> session.status(onServer(place)).map(status -> new Found(place, status)))
                .map(found -> found.is(Status.Type.LINK) ? follow(found.path(), linksFollowed) : found);
    }

    private Found follow(String link, int linksFollowed) {
        return session.linkTarget(onServer(link))
                .filter(target -> linksFollowed < MOST_LINKS)
                .flatMap(target -> target.startsWith("/")
                        ? fromTop(Root.normalise(target))
                        : Optional.of(Root.normalise(Root.folderOf(link) + target)))
                .filter(target -> !Root.isOutside(target))
                .flatMap(target -> find(target, linksFollowed + 1))
                .orElse(new Found(link, NOT_FOLLOWED));
    }

    private Optional<String> fromTop(String absolute) {
        return Stream.concat(Stream.of(top), session.realPath(top).stream())
                .map(folder -> child(folder, ""))
                .filter(absolute::startsWith)
                .map(folder -> absolute.substring(folder.length()))
                .findFirst();
    }

    private void makeOnServer(String folder) {
        if (folder.isEmpty()
                || folder.equals("/")
                || session.statusBehind(folder).isPresent()) {
            return;
        }
        makeOnServer(parentOf(folder));
        try {
            session.makeFolder(folder);
        } catch (Denial denial) {
            if (session.statusBehind(folder).isEmpty()) {
                throw denial;
            }
        }
    }
}
