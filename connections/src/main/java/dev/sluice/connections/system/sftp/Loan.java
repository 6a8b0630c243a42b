package dev.sluice.connections.system.sftp;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.system.sftp.ssh.Sessions;
import dev.sluice.connections.system.sftp.ssh.SftpSession;
import java.util.concurrent.CancellationException;

/** A session that one download or upload has until it ends. Cancelling the work cuts it. */
final class Loan {
    private final Sessions sessions;
    private final SftpSession session;
    private final Cancellation.Hook hook;
    private boolean ended;

    Loan(Sessions sessions, SftpSession session, Cancellation cancellation) {
        this.sessions = sessions;
        this.session = session;
        try {
            this.hook = cancellation.onCancel(session::close);
        } catch (CancellationException already) {
            // That frees the file which it has open.
            session.close();
            throw already;
        }
    }

    Sessions sessions() {
        return sessions;
    }

    SftpSession session() {
        return session;
    }

    boolean hasEnded() {
        return ended;
    }

    void end() {
        if (!ended) {
            ended = true;
            hook.close();
            sessions.giveBack(session);
        }
    }
}
