package dev.sluice.operations.transfer.table;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.Fit;
import dev.sluice.operations.transfer.mapping.Fitter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the sources of one table to find the columns that it lacks or that are too narrow, and then alters it. */
final class Evolution {
    private final DataUri table;
    private final Rules rules;
    private final Naming naming;
    private final LoadReport report;

    /** The table's columns, and after them those to add, which are untyped here. */
    private final List<Column> columns;

    private final Map<Integer, Widening> widenings = new HashMap<>();
    private final Map<Integer, Inference> additions = new HashMap<>();
    private final SortedMap<Integer, Set<Resource>> wantedBy = new TreeMap<>();

    Evolution(DataUri table, Schema structure, Rules rules, Naming naming, LoadReport report) {
        this.table = table;
        this.rules = rules;
        this.naming = naming;
        this.report = report;
        this.columns = new ArrayList<>(structure.columns());
        for (int index = 0; index < columns.size(); index++) {
            if (Widening.isPossible(columns.get(index).type())) {
                widenings.put(index, new Widening(columns.get(index).type()));
            }
        }
    }

    /** A source that cannot be read, or that needs a change which the table refuses, is blamed in the report. */
    void apply(List<Resource> sources, DatabaseTransaction transaction) {
        for (Resource source : sources) {
            try (Rejects rejects = new Rejects(source, rules.maxRejected(), Optional.empty());
                    RowReader rows = rejects.open(Opener.PLAIN, ReadOptions.DEFAULT)) {
                if (rows.schema().size() > 0) {
                    study(source, rows);
                }
            } catch (DataException unreadable) {
                report.blame(source, unreadable);
            }
        }
        if (report.hasCulprits()) {
            return;
        }
        wantedBy.forEach((index, wanting) -> {
            try {
                transaction.alter(table.path(), columns.get(index).typed(typeOf(index)));
            } catch (DataException refused) {
                wanting.forEach(source -> report.blame(source, refused));
            }
        });
    }

    private void study(Resource source, RowReader rows) {
        Schema header = rows.schema();
        for (Column column : rules.mapping().lacking(header, Schema.of(columns), naming::sanitiseAll, this::names)) {
            additions.put(columns.size(), new Inference(Schema.of(column)));
            columns.add(new Column(column.name(), ColumnType.UNTYPED));
        }
        Fit fit = new Fitter(rules.mapping(), Schema.of(columns), table.toString(), naming::sanitiseAll)
                .fit(header, source.name());
        Map<Integer, Integer> sourceOf = new HashMap<>();
        for (int index = 0; index < columns.size(); index++) {
            int target = index;
            fit.sourceOf(target).ifPresent(from -> sourceOf.put(target, from));
        }
        sourceOf.keySet().stream().filter(additions::containsKey).forEach(index -> want(index, source));
        if (sourceOf.entrySet().stream().allMatch(pair -> isSettled(pair.getKey(), header.column(pair.getValue())))) {
            return;
        }
        rows.forEach(batch -> {
            RowBatch kept = rules.maxRejected() == 0 ? batch : withoutHopelessRows(batch, sourceOf);
            sourceOf.forEach((index, from) -> study(source, kept, from, index));
        });
    }

    private void study(Resource source, RowBatch batch, int from, int index) {
        Inference addition = additions.get(index);
        Widening widening = widenings.get(index);
        if (addition != null) {
            addition.add(batch.project(new int[] {from}));
        } else if (widening != null && widening.hold(batch, from)) {
            want(index, source);
        }
    }

    /** A row that will be rejected for a column which cannot grow has no say in the others. */
    private RowBatch withoutHopelessRows(RowBatch batch, Map<Integer, Integer> sourceOf) {
        BitSet hopeless = new BitSet();
        sourceOf.forEach((index, from) -> {
            Column column = columns.get(index);
            Converter converter = Converters.between(batch.schema().column(from), column.type());
            boolean fixed = !widenings.containsKey(index);
            for (int row = 0; row < batch.size(); row++) {
                Object value = batch.get(row, from);
                if (value == null ? !column.nullable() : fixed && !Widening.takes(converter, value)) {
                    hopeless.set(row);
                }
            }
        });
        RowBatch.Builder kept = batch.derive(batch.schema());
        for (int row = hopeless.nextClearBit(0); row < batch.size(); row = hopeless.nextClearBit(row + 1)) {
            kept.add(batch.place(row).number(), batch.row(row));
        }
        return kept.build();
    }

    /** Whether the source's values could change nothing about the column, whatever they are. */
    private boolean isSettled(int index, Column from) {
        boolean open = widenings.containsKey(index) || additions.containsKey(index);
        return !open || (from.type().kind() != Kind.UNTYPED && from.type().equals(typeOf(index)));
    }

    private ColumnType typeOf(int index) {
        Inference addition = additions.get(index);
        return addition != null
                ? addition.result().column(0).type()
                : requireNonNull(widenings.get(index)).type();
    }

    private void want(int index, Resource source) {
        wantedBy.computeIfAbsent(index, any -> new LinkedHashSet<>()).add(source);
    }

    private List<String> names(List<String> names) {
        return rules.sanitisesNames() ? naming.sanitiseAll(names) : names;
    }
}
