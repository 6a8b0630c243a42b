package dev.sluice.connections.system.sftp;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Download;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.RenamingStore;
import dev.sluice.connections.system.remote.store.Upload;
import dev.sluice.connections.system.sftp.ssh.Denial;
import dev.sluice.connections.system.sftp.ssh.OpenFile;
import dev.sluice.connections.system.sftp.ssh.Sessions;
import dev.sluice.connections.system.sftp.ssh.SftpSession;
import dev.sluice.connections.system.sftp.ssh.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder on an SFTP server. A draft is a hidden file beside its target, and a file's version is its time. */
final class SftpStore implements RenamingStore {
    private static final Logger LOG = LoggerFactory.getLogger(SftpStore.class);

    /** Belongs to the file system, and is closed to all but root. */
    private static final String LOST_AND_FOUND = "lost+found";

    /** Stands for bytes that are not UTF-8. A name with them cannot be sent back to the server. */
    private static final char UNDECODED = '\uFFFD';

    private final SftpSettings settings;
    private final Sessions sessions;
    private final RenameProbe renameProbe = new RenameProbe();
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    SftpStore(SftpSettings settings) {
        this.settings = settings;
        this.sessions = new Sessions(settings.server());
    }

    @Override
    public String address(String path) {
        return settings.address(path);
    }

    @Override
    public Optional<Entry> stat(String path) {
        return sessions.with(session -> stat(session, path));
    }

    @Override
    public boolean isFolder(String path) {
        return sessions.with(session -> path.isEmpty()
                        ? session.statusBehind(settings.folder())
                        : tree(session).find(path).map(Tree.Found::status))
                .filter(status -> status.type() == Status.Type.FOLDER)
                .isPresent();
    }

    @Override
    public void list(String folder, String nameStart, Consumer<Entry> visitor) {
        sessions.with(session -> {
            Optional<Tree.Found> found = tree(session).find(folder).filter(place -> place.is(Status.Type.FOLDER));
            found.ifPresent(place -> session.list(tree(session).onServer(place.path()), (name, status) -> {
                if (name.startsWith(nameStart) && !name.contains("/") && !name.equals(".") && !name.equals("..")) {
                    listed(session, Tree.child(folder, name), status).ifPresent(visitor);
                }
            }));
            return found;
        });
    }

    @Override
    public Optional<Download> read(String path, long offset, Cancellation cancellation) {
        return sessions.keeping(session -> {
            Optional<Download> download = tree(session)
                    .find(path)
                    .filter(found -> found.is(Status.Type.FILE))
                    .flatMap(found -> open(session, found.path()))
                    .map(file -> {
                        Entry state = entry(path, file.status());
                        file.startReading(offset, state.size());
                        return new Download(state, new SftpInput(new Loan(sessions, session, cancellation), file));
                    });
            if (download.isEmpty()) {
                sessions.giveBack(session);
            }
            return download;
        });
    }

    @Override
    public Upload upload(String path, String hiddenName, Cancellation cancellation) {
        if (Arrays.stream(path.split("/", -1)).anyMatch(Tree::isTooLong)) {
            throw new DataException(address(path) + " is too long. A name may have " + FileNames.MAX_BYTES + " bytes.");
        }
        return sessions.keeping(session -> {
            String folder = tree(session)
                    .makeFolders(Tree.parentOf(path))
                    .orElseThrow(
                            () -> new DataException(
                                    address(path) + " needs a folder where a file is, or a link that"
                                            + " leads out of the connection's folder. Move that aside, or declare a connection for where it leads."));
            String draft = Tree.child(folder, hiddenName);
            OpenFile file = session.openToWrite(draft);
            session.status(Tree.child(folder, Root.nameOf(path))).ifPresent(old -> keepPermissions(old, file));
            return new SftpUpload(new Loan(sessions, session, cancellation), file, draft, path);
        });
    }

    @Override
    public Outcome publish(Draft draft, Precondition precondition) {
        return sessions.once(session -> move(session, pathOf(draft), draft.path(), precondition));
    }

    @Override
    public Outcome rename(String from, String to) {
        return sessions.with(session -> move(session, from, to, new Precondition.Absent()));
    }

    /** OpenSSH makes a plain rename of a link and an unlink, between which a crash would leave both names. */
    @Override
    public void hide(String path, String hidden) {
        sessions.once(session -> move(session, path, hidden, new Precondition.Any()));
    }

    @Override
    public boolean renamingChangesVersion(String folder) {
        return sessions.with(session -> tree(session)
                .find(folder)
                .map(found -> renameProbe.changesTime(session, tree(session).onServer(found.path())))
                .orElse(false));
    }

    @Override
    public void discard(Draft draft) {
        delete(pathOf(draft), new Precondition.Any());
    }

    @Override
    public Outcome delete(String path, Precondition precondition) {
        return sessions.with(session -> {
            if (precondition instanceof Precondition.Unchanged) {
                Optional<Entry> found = stat(session, path);
                if (!precondition.holdsFor(found)) {
                    return found.isEmpty() ? Outcome.GONE : Outcome.REFUSED;
                }
            }
            return tree(session).nameOf(path).map(session::delete).orElse(false) ? Outcome.DONE : Outcome.GONE;
        });
    }

    @Override
    public void deleteFolderIfEmpty(String path) {
        sessions.with(session -> tree(session).nameOf(path).map(session::deleteFolderIfEmpty));
    }

    @Override
    public boolean replacesAtOnce() {
        return sessions.with(SftpSession::canRenameOver);
    }

    @Override
    public boolean renamesSources() {
        return settings.removeBy() == SftpKind.RemoveBy.RENAME;
    }

    @Override
    public Duration timeGrain() {
        return Duration.ofSeconds(1);
    }

    /** A folder that is missing is not down, since it is polled until it comes and made when it is written to. */
    @Override
    public String ping() {
        return sessions.with(session -> {
            Optional<Status> top = session.statusBehind(settings.folder());
            if (top.isPresent() && top.get().type() != Status.Type.FOLDER) {
                throw new UnavailableException(
                        address("") + " is not a folder. Give the connection the folder that it is in.");
            }
            return session.serverVersion() + ", " + address("") + (top.isPresent() ? "" : " does not exist yet");
        });
    }

    @Override
    public void close() {
        sessions.close();
    }

    private Tree tree(SftpSession session) {
        return new Tree(session, settings.folder());
    }

    private Optional<Entry> stat(SftpSession session, String path) {
        return tree(session).find(path).map(found -> entry(path, found.status()));
    }

    /** A wildcard enters no linked folder, so it finds each file once and never goes round in a circle. */
    private Optional<Entry> listed(SftpSession session, String path, Status status) {
        if (status.type() == Status.Type.FOLDER && Root.nameOf(path).equals(LOST_AND_FOUND)) {
            return Optional.empty();
        }
        if (path.indexOf(UNDECODED) >= 0 && stat(session, path).isEmpty()) {
            if (warnedOf.add(path)) {
                LOG.warn("{} is passed over, since its name is not UTF-8. Have it renamed.", address(path));
            }
            return Optional.empty();
        }
        return status.type() == Status.Type.LINK
                ? stat(session, path).filter(Entry::isFile)
                : Optional.of(entry(path, status));
    }

    private Optional<OpenFile> open(SftpSession session, String path) {
        try {
            return session.openToRead(tree(session).onServer(path));
        } catch (Denial denial) {
            throw denial.reason() == Denial.Reason.FORBIDDEN ? new DataException(denial.getMessage(), denial) : denial;
        }
    }

    private Outcome move(SftpSession session, String from, String to, Precondition precondition) {
        return tree(session)
                .nameOf(from)
                .map(source -> new Move(
                        session,
                        source,
                        Root.folderOf(source) + Root.nameOf(to),
                        settings.server().timeOut()))
                .map(move -> move.make(precondition, () -> stat(session, to)))
                .orElse(Outcome.GONE);
    }

    /** What replaces a private file is private from its first byte, where the server lets that be set. */
    private static void keepPermissions(Status old, OpenFile draft) {
        try {
            if (old.type() == Status.Type.FILE && old.permissions() != 0) {
                draft.setPermissions(old.permissions());
            }
        } catch (Denial denial) {
            LOG.debug("{}", denial.getMessage());
        }
    }

    private static String pathOf(Draft draft) {
        return Root.folderOf(draft.path()) + draft.id();
    }

    private static Entry entry(String path, Status status) {
        Entry.Kind kind = switch (status.type()) {
            case FILE -> Entry.Kind.FILE;
            case FOLDER -> Entry.Kind.FOLDER;
            case LINK, OTHER -> Entry.Kind.OTHER;
        };
        return new Entry(
                path,
                kind,
                status.size(),
                status.modified(),
                Long.toString(status.modified().getEpochSecond()));
    }
}
