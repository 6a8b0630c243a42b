package dev.sluice.connections.system.sftp;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Upload;
import dev.sluice.connections.system.sftp.ssh.OpenFile;
import dev.sluice.connections.system.sftp.ssh.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a hidden file. */
final class SftpUpload implements Upload {
    private static final Logger LOG = LoggerFactory.getLogger(SftpUpload.class);

    private final Loan loan;
    private final OpenFile file;
    private final String onServer;
    private final String target;
    private long size;

    SftpUpload(Loan loan, OpenFile file, String onServer, String target) {
        this.loan = loan;
        this.file = file;
        this.onServer = onServer;
        this.target = target;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        file.write(bytes, offset, length);
        size += length;
    }

    @Override
    public Draft finish() {
        file.finishWriting();
        long kept = loan.session().status(onServer).map(Status::size).orElse(0L);
        if (kept != size) {
            throw new UnavailableException(
                    "The server kept " + kept + " of the " + size + " bytes that were written to " + onServer
                            + ". See that it has room, and that nothing there takes hidden files away.");
        }
        loan.end();
        return new Draft(target, size, Root.nameOf(onServer));
    }

    @Override
    public void abort() {
        if (loan.hasEnded()) {
            return;
        }
        file.release();
        loan.end();
        try {
            loan.sessions().with(session -> session.delete(onServer));
        } catch (SluiceException unreachable) {
            LOG.debug("The draft {} stays until the next write: {}", onServer, unreachable.getMessage());
        }
    }
}
