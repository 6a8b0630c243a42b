package dev.sluice.connections.system.sftp;

import dev.sluice.connections.bytes.BlockInput;
import dev.sluice.connections.system.sftp.ssh.OpenFile;
import java.io.IOException;

/** The bytes of a download. */
final class SftpInput extends BlockInput {
    private final Loan loan;
    private final OpenFile file;

    SftpInput(Loan loan, OpenFile file) {
        this.loan = loan;
        this.file = file;
    }

    @Override
    public synchronized int read(byte[] buffer, int offset, int length) throws IOException {
        if (loan.hasEnded()) {
            throw new IOException("the download is closed");
        }
        return file.read(buffer, offset, length);
    }

    @Override
    public synchronized void close() {
        if (!loan.hasEnded()) {
            file.release();
            loan.end();
        }
    }
}
