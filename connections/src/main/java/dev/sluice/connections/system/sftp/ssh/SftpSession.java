package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.extensions.openssh.OpenSSHPosixRenameExtension;
import org.apache.sshd.sftp.common.SftpConstants;
import org.apache.sshd.sftp.common.SftpException;

/**
 * One login's SFTP channel. Paths are the server's own. An error that the server answers with is a {@link Denial}; any
 * other failure, such as a call that outlasts its time limit, ends the session.
 */
public final class SftpSession {
    private static final int PERMISSION_BITS = 0777;

    private final SshServer server;
    private final SftpClient client;
    private final ScheduledExecutorService watchdog;
    private volatile boolean closed;
    private volatile boolean timedOut;

    /** One or a few requests and their answers. */
    interface Call<T> {
        T make() throws IOException;
    }

    /** A {@link Call} that gives nothing. */
    interface Order {
        void make() throws IOException;
    }

    SftpSession(SshServer server, SftpClient client, ScheduledExecutorService watchdog) {
        this.server = server;
        this.client = client;
        this.watchdog = watchdog;
    }

    public String serverVersion() {
        return client.getSession().getServerVersion();
    }

    /** Of the name itself, be it a link. */
    public Optional<Status> status(String path) {
        return ifThere(() -> statusOf(call("look at", path, () -> client.lstat(path))));
    }

    /** Of what the name leads to. */
    public Optional<Status> statusBehind(String path) {
        return ifThere(() -> statusOf(call("look at", path, () -> client.stat(path))));
    }

    public Optional<String> linkTarget(String path) {
        return ifThere(() -> call("follow", path, () -> client.readLink(path)));
    }

    public Optional<String> realPath(String path) {
        return ifThere(() -> call("resolve", path, () -> client.canonicalPath(path)));
    }

    /** Hands over each name with its status, a page at a time. A missing folder has none. */
    public void list(String folder, BiConsumer<String, Status> visitor) {
        SftpClient.Handle handle = ifThere(() -> call("list", folder, () -> client.openDir(folder)))
                .orElse(null);
        if (handle == null) {
            return;
        }
        try {
            for (List<SftpClient.DirEntry> page = nextPage(folder, handle);
                    !page.isEmpty();
                    page = nextPage(folder, handle)) {
                page.forEach(entry -> visitor.accept(entry.getFilename(), statusOf(entry.getAttributes())));
            }
        } finally {
            release(folder, handle);
        }
    }

    /** Empty if it is missing. */
    public Optional<OpenFile> openToRead(String path) {
        return ifThere(() -> open("read", path, SftpClient.OpenMode.Read));
    }

    public OpenFile openToWrite(String path) {
        return open(
                "create", path, SftpClient.OpenMode.Write, SftpClient.OpenMode.Create, SftpClient.OpenMode.Truncate);
    }

    /** Makes an empty file, and is denied if the name is taken. */
    public void createNew(String path) {
        open("create", path, SftpClient.OpenMode.Write, SftpClient.OpenMode.Create, SftpClient.OpenMode.Exclusive)
                .release();
    }

    public void setPermissions(String path, int permissions) {
        order(
                "set the permissions of",
                path,
                () -> client.setStat(path, new SftpClient.Attributes().perms(permissions)));
    }

    public void makeFolder(String path) {
        order("create", path, () -> client.mkdir(path));
    }

    /** False if it stays. A server is asked only about a folder, since some would delete a link or a file as well. */
    public boolean deleteFolderIfEmpty(String path) {
        try {
            boolean isFolder = status(path)
                    .filter(found -> found.type() == Status.Type.FOLDER)
                    .isPresent();
            if (isFolder) {
                order("delete", path, () -> client.rmdir(path));
            }
            return isFolder;
        } catch (Denial notEmpty) {
            return false;
        }
    }

    /** False if it was missing. */
    public boolean delete(String path) {
        return ifThere(() -> {
                    order("delete", path, () -> client.remove(path));
                    return path;
                })
                .isPresent();
    }

    /** The protocol has a server deny this if the new name is taken. */
    public void rename(String from, String to) {
        order("rename", from + " to " + to, () -> client.rename(from, to));
    }

    public boolean canRenameOver() {
        return client.getExtension(OpenSSHPosixRenameExtension.class).isSupported();
    }

    /** Replaces what has the new name, in one step. */
    public void renameOver(String from, String to) {
        order(
                "rename",
                from + " to " + to,
                () -> client.getExtension(OpenSSHPosixRenameExtension.class).posixRename(from, to));
    }

    /** May be called by any thread, and makes a call in progress fail. */
    public void close() {
        closed = true;
        client.getSession().close(true);
    }

    boolean isOpen() {
        return !closed && client.isOpen();
    }

    /** Whether it ended otherwise than by waiting in vain. */
    boolean wasCut() {
        return !isOpen() && !timedOut;
    }

    void order(String verb, String path, Order order) {
        call(verb, path, () -> {
            order.make();
            return path;
        });
    }

    <T> T call(String verb, String path, Call<T> call) {
        try {
            Future<?> alarm = watchdog.schedule(this::giveUp, server.timeOut().toMillis(), TimeUnit.MILLISECONDS);
            try {
                return call.make();
            } finally {
                alarm.cancel(false);
            }
        } catch (SftpException denied) {
            throw denial(verb + " " + path, denied);
        } catch (IOException | RuntimeException fault) {
            close();
            String what = timedOut ? " did not answer within its time-out" : " was lost (" + reasonOf(fault) + ")";
            throw new UnavailableException(server + what + " when asked to " + verb + " " + path + ".", fault);
        }
    }

    /** For a handle through which nothing was written that matters. */
    void release(String path, SftpClient.Handle handle) {
        try {
            if (isOpen()) {
                order("close", path, () -> client.close(handle));
            }
        } catch (UnavailableException stillHeld) {
            close();
        }
    }

    static Status statusOf(SftpClient.Attributes found) {
        FileTime modified = found.getModifyTime();
        return new Status(
                typeOf(found),
                found.getSize(),
                modified == null ? Instant.EPOCH : modified.toInstant(),
                found.getPermissions() & PERMISSION_BITS);
    }

    static String reasonOf(Throwable fault) {
        if (fault.getCause() != null) {
            return reasonOf(fault.getCause());
        }
        if (fault instanceof UnresolvedAddressException) {
            return "its name is not known";
        }
        return fault instanceof TimeoutException
                ? "no answer came in time"
                : Objects.requireNonNullElse(fault.getMessage(), "the connection was closed");
    }

    private static Status.Type typeOf(SftpClient.Attributes found) {
        return switch (found.getPermissions() & SftpConstants.S_IFMT) {
            // Some servers leave the type out.
            case SftpConstants.S_IFREG, 0 -> Status.Type.FILE;
            case SftpConstants.S_IFDIR -> Status.Type.FOLDER;
            case SftpConstants.S_IFLNK -> Status.Type.LINK;
            default -> Status.Type.OTHER;
        };
    }

    private OpenFile open(String verb, String path, SftpClient.OpenMode... modes) {
        return new OpenFile(this, client, path, call(verb, path, () -> client.open(path, modes)));
    }

    private List<SftpClient.DirEntry> nextPage(String folder, SftpClient.Handle handle) {
        return call("list", folder, () -> Objects.requireNonNullElse(client.readDir(handle), List.of()));
    }

    private void giveUp() {
        timedOut = true;
        close();
    }

    private Denial denial(String request, SftpException denied) {
        String start = server + " would not " + request + ": ";
        return switch (denied.getStatus()) {
            case SftpConstants.SSH_FX_NO_SUCH_FILE, SftpConstants.SSH_FX_NO_SUCH_PATH ->
                new Denial(Denial.Reason.MISSING, start + "it is not there. See that nothing else removes it.", denied);
            case SftpConstants.SSH_FX_PERMISSION_DENIED ->
                new Denial(
                        Denial.Reason.FORBIDDEN,
                        start + "permission denied. Give " + server.login().user() + " access to it.",
                        denied);
            default ->
                new Denial(
                        Denial.Reason.OTHER,
                        start + denied.getMessage() + ". See that its disk has room, and look in its log.",
                        denied);
        };
    }

    private static <T> Optional<T> ifThere(Supplier<T> request) {
        try {
            return Optional.of(request.get());
        } catch (Denial denial) {
            if (denial.reason() == Denial.Reason.MISSING) {
                return Optional.empty();
            }
            throw denial;
        }
    }
}
