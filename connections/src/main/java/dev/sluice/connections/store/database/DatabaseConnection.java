package dev.sluice.connections.store.database;

import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;

/** A connection whose tables are those of a SQL database. */
public interface DatabaseConnection extends TableConnection {
    @Override
    DatabaseTransaction begin(WriteContext context);

    /** How many transactions may be writing at once. */
    int mostWriters();
}
