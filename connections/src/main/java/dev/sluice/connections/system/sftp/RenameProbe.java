package dev.sluice.connections.system.sftp;

import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.sftp.ssh.Denial;
import dev.sluice.connections.system.sftp.ssh.SftpSession;
import dev.sluice.connections.system.sftp.ssh.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;

/**
 * Finds out whether a server gives a renamed file a new time, as a gateway to an object store does. It tries that on
 * an empty file of its own, once.
 */
final class RenameProbe {
    /** Just over what the protocol's times tell apart. */
    private static final Duration PAUSE = Duration.ofMillis(1100);

    private Optional<Boolean> known = Optional.empty();

    /** The folder is the server's own name for one that may be written to. False where no file may be made there. */
    synchronized boolean changesTime(SftpSession session, String folder) {
        if (known.isEmpty()) {
            known = tryIn(session, Tree.child(folder, OwnNames.PREFIX + UUID.randomUUID()));
        }
        return known.orElse(false);
    }

    private static Optional<Boolean> tryIn(SftpSession session, String stem) {
        String first = stem + ".lock";
        String second = stem + ".removed";
        try {
            session.createNew(first);
        } catch (Denial forbidden) {
            return Optional.empty();
        }
        try {
            Optional<Instant> before = session.status(first).map(Status::modified);
            Thread.sleep(PAUSE.toMillis());
            session.rename(first, second);
            Optional<Instant> after = session.status(second).map(Status::modified);
            return before.flatMap(old -> after.map(now -> !now.equals(old)));
        } catch (Denial forbidden) {
            return Optional.empty();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        } finally {
            session.delete(first);
            session.delete(second);
        }
    }
}
