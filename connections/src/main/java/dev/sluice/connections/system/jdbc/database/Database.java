package dev.sluice.connections.system.jdbc.database;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Pool;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.time.Duration;

/** The database behind a connection, and the way into it: a session never sees a table that is half made. */
public record Database(String connection, Dialect dialect, Pool pool) {
    /** A step may have to wait for another's long load. */
    private static final Duration STEP_PATIENCE = Duration.ofMinutes(10);

    /** A chore cannot be cancelled, and is tried again anyway. */
    private static final Duration CHORE_PATIENCE = Duration.ofSeconds(15);

    public Session read(Cancellation cancellation) {
        return settled(pool.read(cancellation));
    }

    /** Does one piece of reading, in a session of its own. */
    public <T> T ask(String doing, Cancellation cancellation, Question<T> question) {
        try (Session session = read(cancellation)) {
            return session.call(doing, () -> question.answer(session));
        }
    }

    public Session write(Cancellation cancellation) {
        return settled(pool.write(cancellation, STEP_PATIENCE));
    }

    public Session writeChore() {
        return settled(pool.write(new Cancellation(), CHORE_PATIENCE));
    }

    public TableFinder finder(Session session) {
        return new TableFinder(session, dialect);
    }

    public void settle(Session session) {
        session.run("finish making a table", () -> dialect.settle(session));
    }

    private Session settled(Session session) {
        try {
            settle(session);
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Something to find out. */
    public interface Question<T> {
        T answer(Session session) throws SQLException;
    }
}
