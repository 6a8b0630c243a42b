package dev.sluice.operations.transfer.table;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Ledger;
import dev.sluice.operations.transfer.load.NewStructure;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gets tables ready for their rows, within one transaction. */
public final class TablePreparer {
    private final TableConnection connection;
    private final TableTransaction transaction;
    private final Rules rules;
    private final Ledger ledger;
    private final List<String> toEmpty = new ArrayList<>();

    public TablePreparer(TableConnection connection, TableTransaction transaction, Rules rules, Ledger ledger) {
        this.connection = connection;
        this.transaction = transaction;
        this.rules = rules;
        this.ledger = ledger;
    }

    /**
     * Creates or replaces the table if that is called for. Truncating waits for {@link #emptyTables}.
     *
     * @return empty when there is nothing to write, or when a source was blamed in the ledger
     */
    public Optional<TableFeed> prepare(String table, List<Resource> sources, IfExists ifExists) {
        String name = new DataUri(table, connection.name()).toString();
        Optional<Schema> existing = transaction.structure(table);
        if (existing.isEmpty() || ifExists == IfExists.REPLACE) {
            Optional<Schema> structure = new NewStructure(rules, name, this::columnNames, ledger).from(sources);
            if (ledger.hasCulprits()) {
                return Optional.empty();
            }
            if (structure.isEmpty()) {
                existing.ifPresent(old -> toEmpty.add(table));
                return Optional.empty();
            }
            if (existing.isEmpty()) {
                transaction.create(table, structure.get());
            } else {
                transaction.replace(table, structure.get());
            }
        } else if (ifExists == IfExists.FAIL) {
            throw IfExists.exists(name);
        } else if (ifExists == IfExists.FILL && !transaction.isEmpty(table)) {
            throw IfExists.notEmpty(name);
        } else if (ifExists == IfExists.TRUNCATE) {
            toEmpty.add(table);
        }
        Fitter fitter = new Fitter(
                rules.mapping(), transaction.structure(table).orElseThrow(), name, connection.naming()::sanitiseAll);
        return Optional.of(new TableFeed(transaction, table, fitter));
    }

    /** Comes after all the DDL, which in some databases would commit it, and last to first, for foreign keys. */
    void emptyTables() {
        for (int i = toEmpty.size() - 1; i >= 0; i--) {
            transaction.truncate(toEmpty.get(i));
        }
    }

    private List<String> columnNames(List<String> names) {
        return rules.sanitisesNames() ? connection.naming().sanitiseAll(names) : names;
    }
}
