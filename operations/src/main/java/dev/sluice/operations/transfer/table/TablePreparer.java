package dev.sluice.operations.transfer.table;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.NewStructure;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.ColumnMapping;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Gets tables ready for their rows, within one transaction. */
public final class TablePreparer {
    private final TableConnection connection;
    private final TableTransaction transaction;
    private final Rules rules;
    private final LoadReport report;
    private final List<String> toEmpty = new ArrayList<>();

    public TablePreparer(TableConnection connection, TableTransaction transaction, Rules rules, LoadReport report) {
        this.connection = connection;
        this.transaction = transaction;
        this.rules = rules;
        this.report = report;
    }

    /**
     * Creates or replaces the table if that is called for. Truncating waits for {@link #emptyTables}.
     *
     * @return empty when there is nothing to write, or when a source was blamed in the report
     */
    public Optional<TableFeed> prepare(String table, List<Resource> sources, IfExists ifExists) {
        DataUri uri = new DataUri(table, connection.name());
        if (!makeReady(uri, sources, ifExists)) {
            return Optional.empty();
        }
        // A column that could be added is not to be left out.
        return Optional.of(feed(uri, rules.table().evolves() ? rules.mapping().strictly() : rules.mapping()));
    }

    /** As {@link #prepare}, and gives the table what it lacks to hold the sources, which are read for that. */
    Optional<TableFeed> prepareAndEvolve(String table, List<Resource> sources, IfExists ifExists) {
        DataUri uri = new DataUri(table, connection.name());
        if (!makeReady(uri, sources, ifExists)) {
            return Optional.empty();
        }
        new Evolution(uri, transaction.structure(table).orElseThrow(), rules, connection.naming(), report)
                .apply(sources, (DatabaseTransaction) transaction);
        return Optional.of(feed(uri, rules.mapping()));
    }

    /**
     * Carries out a move by renaming its source, if that leaves what a copy would, and the source is free to go.
     *
     * @return whether the load is done
     */
    boolean rename(Load load, Predicate<Resource> mayTake) {
        Resource source = load.sources().get(0);
        boolean plainMove = rules.dropsSources()
                && !rules.adds()
                && load.sources().size() == 1
                && rules.mapping().keepsStructure()
                && declaresNoStructure(rules.targetDefinition())
                && declaresNoStructure(source.definition());
        if (plainMove
                && transaction instanceof DatabaseTransaction database
                && source.content() instanceof RowContent rows
                && database.structure(load.path()).isEmpty()
                && database.structureOf(rows).isPresent()
                && mayTake.test(source)) {
            database.rename(rows, load.path()).ifPresent(count -> report.renamed(load, count));
        }
        return report.isRenamed(source);
    }

    /** Comes after all the DDL, which in some databases would commit it, and last to first, for foreign keys. */
    void emptyTables() {
        for (int i = toEmpty.size() - 1; i >= 0; i--) {
            transaction.truncate(toEmpty.get(i));
        }
    }

    /** Returns whether there is a table to write to. */
    private boolean makeReady(DataUri uri, List<Resource> sources, IfExists ifExists) {
        String table = uri.path();
        boolean exists = transaction.structure(table).isPresent();
        if (!exists && !rules.table().action().addsRows()) {
            throw new DataException(uri + " does not exist, so it has no rows to "
                    + Spelling.of(rules.table().action()) + ". Check its name.");
        } else if (!exists || ifExists == IfExists.REPLACE) {
            return make(uri, sources, exists);
        } else if (ifExists == IfExists.FAIL) {
            throw IfExists.exists(uri.toString());
        } else if (ifExists == IfExists.FILL && !transaction.isEmpty(table)) {
            throw IfExists.notEmpty(uri.toString());
        } else if (ifExists == IfExists.TRUNCATE) {
            toEmpty.add(table);
        }
        return true;
    }

    private boolean make(DataUri uri, List<Resource> sources, boolean exists) {
        Optional<Schema> structure = new NewStructure(rules, uri.toString(), this::columnNames, report).from(sources);
        if (report.hasCulprits()) {
            return false;
        }
        if (structure.isPresent() && exists) {
            transaction.replace(uri.path(), keyed(structure.get(), uri));
        } else if (structure.isPresent()) {
            transaction.create(uri.path(), keyed(structure.get(), uri));
        } else if (exists) {
            toEmpty.add(uri.path());
        }
        return structure.isPresent();
    }

    /** A table that is made for an upsert gets the upsert's key, unless it has one. */
    private Schema keyed(Schema structure, DataUri uri) {
        if (!structure.primaryKey().isEmpty()) {
            return structure;
        }
        List<String> key = Router.named(rules.table().keyColumns(), structure, uri, connection.naming());
        return new Schema(structure.columns(), key, structure.named());
    }

    private TableFeed feed(DataUri uri, ColumnMapping mapping) {
        Schema structure = transaction.structure(uri.path()).orElseThrow();
        Fitter fitter = new Fitter(mapping, structure, uri.toString(), connection.naming()::sanitiseAll);
        Router router = new Router(uri, fitter, rules.table(), keys(uri.path(), structure), connection.naming());
        return new TableFeed(transaction, router, rules.table());
    }

    private List<List<String>> keys(String table, Schema structure) {
        if (rules.table().action() != RowChange.Action.INSERT && transaction instanceof DatabaseTransaction database) {
            return database.keys(table);
        }
        return structure.primaryKey().isEmpty() ? List.of() : List.of(structure.primaryKey());
    }

    private static boolean declaresNoStructure(DataDef definition) {
        return definition.columns().isEmpty() && definition.primaryColumns().isEmpty();
    }

    private List<String> columnNames(List<String> names) {
        return rules.sanitisesNames() ? connection.naming().sanitiseAll(names) : names;
    }
}
