package dev.sluice.runner.journal.sql;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.journal.Lane;
import java.sql.SQLException;

/** Where the journal's tables are. Any failure is an {@link UnavailableException}. */
public interface Database {

    /** What is done within one transaction. */
    interface Work<T> {
        T apply(Sql sql) throws SQLException;
    }

    /** Work with no result. */
    interface Change {
        void apply(Sql sql) throws SQLException;
    }

    /** Each statement may see a later moment than the one before it. */
    <T> T read(Work<T> work);

    /** One transaction, which is durable on return. */
    <T> T transact(Work<T> work);

    default void write(Change change) {
        transact(sql -> {
            change.apply(sql);
            return true;
        });
    }

    /** The condition that a delivery, or a parking that is under way, is the caller's rather than another node's. */
    String isOwn();

    /** Keeps other transactions that ask for the lane waiting until this one ends. */
    void takeTurn(Sql sql, Lane lane) throws SQLException;
}
