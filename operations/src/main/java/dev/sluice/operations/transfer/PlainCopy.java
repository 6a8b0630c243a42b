package dev.sluice.operations.transfer;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.operations.transfer.file.RowFile;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.table.TableFeed;
import dev.sluice.operations.transfer.table.TablePreparer;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** Writes the rows of one resource with none of a step's options, in a transaction that the caller owns. */
public final class PlainCopy {
    private PlainCopy() {}

    /**
     * Creates the table, with sanitised columns and inferred types, or adds to it by name. Throws a {@link
     * DataException} when the rows do not fit, or the source has no columns; the caller then rolls back.
     *
     * @param table used as it is
     * @return the number of rows
     */
    public static long intoTable(
            Resource source, TableConnection connection, TableTransaction transaction, String table) {
        LoadReport report = new LoadReport();
        List<Resource> sources = List.of(source);
        Optional<TableFeed> feed =
                new TablePreparer(connection, transaction, Rules.PLAIN, report).prepare(table, sources, IfExists.ADD);
        report.throwIfCulprits();
        return feed.orElseThrow(() -> new DataException(source.name() + " is empty, so no table can be made from it."))
                .writeAll(sources, Oversight.NONE)[0];
    }

    /**
     * Writes the rows in the target's format. It does not close {@code out}.
     *
     * @return the number of rows
     */
    public static long intoFile(Resource source, Resource target, OutputStream out) {
        LoadReport report = new LoadReport();
        new RowFile(target, Rules.PLAIN, report, Opener.PLAIN, Optional.empty()).create(List.of(source), () -> out);
        report.throwIfCulprits();
        return report.total();
    }
}
