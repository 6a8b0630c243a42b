package dev.sluice.connections.system.sftp;

import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.sftp.ssh.Denial;
import dev.sluice.connections.system.sftp.ssh.SftpSession;
import dev.sluice.connections.system.sftp.ssh.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Gives a file another name in its folder, on a precondition. The paths are the server's own. */
record Move(SftpSession session, String from, String to, Duration timeOut) {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(25);
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(15);
    private static final int MOST_TRIES_AT_NO_LOCK = 20;
    private static final int OWNER_MAY_EXECUTE = 0b001_000_000;

    /** {@code target} tells what has the new name now. */
    Outcome make(Precondition precondition, Supplier<Optional<Entry>> target) {
        if (session.status(from).isEmpty()) {
            return Outcome.GONE;
        }
        if (!(precondition instanceof Precondition.Unchanged)) {
            return lookAndRename(precondition, target);
        }
        // The look and the rename are two calls, and another node's rows must not come between them.
        String lock = Root.folderOf(to) + OwnNames.PREFIX + OwnNames.digest(Root.nameOf(to)) + ".lock";
        acquire(lock);
        try {
            return lookAndRename(precondition, target);
        } finally {
            session.delete(lock);
        }
    }

    /** It looks even where the protocol forbids overwriting, which not every server heeds. */
    private Outcome lookAndRename(Precondition precondition, Supplier<Optional<Entry>> target) {
        Optional<Entry> found = target.get();
        if (!precondition.holdsFor(found)) {
            if (precondition instanceof Precondition.Absent && isHalfDone()) {
                session.delete(from);
                return Outcome.DONE;
            }
            return session.status(from).isEmpty() ? Outcome.GONE : Outcome.REFUSED;
        }
        try {
            if (!(precondition instanceof Precondition.Absent) && session.canRenameOver()) {
                session.renameOver(from, to);
            } else {
                found.ifPresent(old -> session.delete(to));
                session.rename(from, to);
            }
            return Outcome.DONE;
        } catch (Denial denial) {
            // The protocol has one code for a name that is taken and for most else.
            if (session.status(from).isEmpty()) {
                return Outcome.GONE;
            }
            if (!(precondition instanceof Precondition.Absent)) {
                throw denial;
            }
            if (target.get().isPresent()) {
                return Outcome.REFUSED;
            }
            if (denial.reason() != Denial.Reason.FORBIDDEN || !session.canRenameOver()) {
                throw denial;
            }
            // OpenSSH's plain rename needs a hard link, which another user's file and some file systems refuse.
            session.renameOver(from, to);
            return Outcome.DONE;
        }
    }

    /**
     * OpenSSH renames by a link and an unlink, and a server that dies between them leaves one file with both names. The
     * protocol shows no inode, but only of one file do the permissions change under both names at once.
     */
    private boolean isHalfDone() {
        Optional<Status> before = session.status(from).filter(status -> status.type() == Status.Type.FILE);
        if (before.isEmpty() || before.get().permissions() == 0 || !before.equals(session.status(to))) {
            return false;
        }
        int permissions = before.get().permissions();
        try {
            session.setPermissions(from, permissions ^ OWNER_MAY_EXECUTE);
        } catch (Denial cannotBeTold) {
            return false;
        }
        Optional<Status> changed = session.status(from);
        boolean follows = !changed.equals(before) && changed.equals(session.status(to));
        session.setPermissions(from, permissions);
        return follows && before.equals(session.status(to));
    }

    /** The server's clock is not ours, so a lock's age is how long it has been seen to stand. */
    private void acquire(String lock) {
        Optional<Status> standing = Optional.empty();
        long since = System.nanoTime();
        long patience = Math.min(LONGEST_HOLD.toNanos(), timeOut.toNanos());
        int triesAtNoLock = 0;
        while (true) {
            try {
                session.createNew(lock);
                return;
            } catch (Denial denial) {
                Optional<Status> found = session.status(lock);
                if (found.isEmpty() && ++triesAtNoLock == MOST_TRIES_AT_NO_LOCK) {
                    throw denial;
                }
                if (!found.equals(standing)) {
                    standing = found;
                    since = System.nanoTime();
                } else if (found.isPresent() && System.nanoTime() - since > patience) {
                    session.delete(lock);
                }
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            }
        }
    }
}
