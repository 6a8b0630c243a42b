package dev.sluice.connections.store;

import java.util.Set;

/** A connection that holds tables. Its paths are {@code [schema.]table}. */
public interface TableConnection extends Connection {

    /** The table of that name, in any case; an exact match comes first. */
    @Override
    RowContent resolve(String path);

    @Override
    TableTransaction begin(WriteContext context);

    /** What a name must be like here to need no quoting. */
    Naming naming();

    /** The units for which this owner has receipts here. */
    Set<String> receiptUnits(String owner);

    void deleteReceipts(String owner, Set<String> units);
}
