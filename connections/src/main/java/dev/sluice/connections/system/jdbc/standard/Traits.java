package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.store.Naming;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What a driver says about its database.
 *
 * @param quote empty where names cannot be quoted
 * @param definitionsCommit whether DDL cannot be rolled back
 */
record Traits(
        Naming naming,
        String quote,
        boolean hasTransactions,
        boolean hasSavepoints,
        boolean definitionsCommit,
        StandardTypes types) {
    private static final int USUAL_LONGEST_NAME = 128;

    static Traits of(DatabaseMetaData database) throws SQLException {
        boolean definitionsRollBack = database.supportsDataDefinitionAndDataManipulationTransactions()
                && !database.dataDefinitionCausesTransactionCommit();
        return new Traits(
                naming(database),
                Objects.requireNonNullElse(database.getIdentifierQuoteString(), "")
                        .strip(),
                database.supportsTransactions(),
                database.supportsSavepoints(),
                !definitionsRollBack,
                StandardTypes.of(database));
    }

    private static Naming naming(DatabaseMetaData database) throws SQLException {
        int longest = IntStream.of(database.getMaxTableNameLength(), database.getMaxColumnNameLength())
                .filter(limit -> limit > 0)
                .min()
                .orElse(USUAL_LONGEST_NAME);
        return new Naming(database.storesUpperCaseIdentifiers() ? Naming.Folding.UPPER : Naming.Folding.LOWER, longest);
    }
}
