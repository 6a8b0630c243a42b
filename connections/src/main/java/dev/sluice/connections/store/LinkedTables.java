package dev.sluice.connections.store;

import dev.sluice.connections.failure.Cancellation;
import java.util.List;
import java.util.Map;

/** A connection whose tables may refer to one another, so that several must be dropped or emptied together. */
public interface LinkedTables extends TableConnection {
    /**
     * What each of these tables needs, and what those need in turn: the tables that its foreign keys refer to, or for a
     * view those of the given ones that it reads. A table that was given keeps the spelling that it was given in.
     */
    Map<String, List<String>> dependencies(List<String> tables);

    /**
     * Drops tables and views, all or nothing unless DDL commits by itself. Those that are missing are passed over.
     *
     * @param cascade whether the views over them, and the foreign keys to them, go too. If not, having any is an {@link
     *     InvalidException}.
     */
    void drop(List<String> tables, boolean cascade, Cancellation cancellation);

    /**
     * Empties tables, all or nothing. Views, and tables that are missing, are passed over.
     *
     * @param cascade whether the tables that refer to them are emptied too. If not, one that has rows is an {@link
     *     InvalidException}.
     */
    void truncate(List<String> tables, boolean cascade, Cancellation cancellation);
}
