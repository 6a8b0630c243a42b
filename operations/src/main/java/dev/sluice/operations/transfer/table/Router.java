package dev.sluice.operations.transfer.table;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.store.database.RowChange.Action;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.transfer.load.TableRules;
import dev.sluice.operations.transfer.mapping.Fit;
import dev.sluice.operations.transfer.mapping.Fitter;
import dev.sluice.operations.transfer.mapping.NameMatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses the columns and the key by which each source changes one table. Each header is worked out once. */
final class Router {
    private final DataUri table;
    private final Fitter fitter;
    private final Action action;
    private final List<List<String>> keys;
    private final boolean keyIsGiven;
    private final Map<Fit, Route> known = new HashMap<>();

    /** {@code keys} are the table's own, in the order of choice. */
    Router(DataUri table, Fitter fitter, TableRules rules, List<List<String>> keys, Naming naming) {
        this.table = table;
        this.fitter = fitter;
        this.action = rules.action();
        this.keyIsGiven = !rules.keyColumns().isEmpty();
        this.keys = keyIsGiven ? List.of(named(rules.keyColumns(), fitter.target(), table, naming)) : keys;
    }

    /** The table's own spelling of the key columns that the user gave. */
    static List<String> named(List<String> given, Schema schema, DataUri table, Naming naming) {
        List<String> wanted = given.stream().distinct().toList();
        int[] found = new NameMatch(schema, naming::sanitiseAll).find(wanted);
        for (int i = 0; i < found.length; i++) {
            if (found[i] < 0) {
                throw new DataException("transfer-key-columns names the column \"" + wanted.get(i) + "\", which "
                        + table + " does not have. Its columns are " + String.join(", ", schema.names()) + ".");
            }
        }
        return Arrays.stream(found)
                .mapToObj(index -> schema.column(index).name())
                .toList();
    }

    /** Throws a {@link DataException} when the source does not fit, or lacks the key. */
    Route route(Schema header, String source) {
        return known.computeIfAbsent(fitter.fit(header, source), fit -> workOut(fit, source));
    }

    /** The key by which rows are changed, or which inserted rows may not repeat. */
    Map<Integer, ColumnType> keyOf(Schema header, String source) {
        Route route = route(header, source);
        List<String> names = route.change().names();
        Map<Integer, ColumnType> key = new LinkedHashMap<>();
        for (String name : keys.stream().filter(names::containsAll).findFirst().orElse(List.of())) {
            int index = names.indexOf(name);
            key.put(
                    route.sourceColumns().get(index),
                    route.change().columns().get(index).type());
        }
        return key;
    }

    private Route workOut(Fit fit, String source) {
        List<String> key = action == Action.INSERT ? List.of() : key(fit, source);
        List<Column> columns = fit.filled().stream()
                .filter(column -> action != Action.DELETE || key.contains(column.name()))
                .toList();
        RowChange change = new RowChange(table.path(), columns, key.isEmpty() ? Action.INSERT : action, key);
        if (action == Action.UPDATE && change.others().isEmpty()) {
            throw new DataException(source + " has only the key of " + table + " (" + String.join(", ", key)
                    + "), so there is nothing to update. Add the columns that are to change.");
        }
        List<String> all = fitter.target().names();
        return new Route(
                change,
                change.names().stream()
                        .map(name -> fit.sourceOf(all.indexOf(name)).orElseThrow())
                        .toList());
    }

    /** Empty only for an upsert, which then inserts. */
    private List<String> key(Fit fit, String source) {
        List<String> filled = fit.filled().stream().map(Column::name).toList();
        Optional<List<String>> covered =
                keys.stream().filter(filled::containsAll).findFirst();
        if (covered.isPresent() || (action.addsRows() && !keyIsGiven)) {
            return covered.orElse(List.of());
        }
        if (keys.isEmpty()) {
            throw new DataException(table + " has no primary or unique key to " + Spelling.of(action)
                    + " by. Name the columns that find a row with transfer-key-columns.");
        }
        String wanted = keys.stream().map(key -> String.join(", ", key)).collect(joining(") or (", "(", ")"));
        throw new DataException(source + " lacks a column of the key of " + table + ", which is " + wanted
                + ". Add it, or choose another key with transfer-key-columns.");
    }
}
