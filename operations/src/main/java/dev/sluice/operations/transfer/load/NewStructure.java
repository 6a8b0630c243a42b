package dev.sluice.operations.transfer.load;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.records.WholeInput;
import dev.sluice.operations.transfer.flow.Opener;
import dev.sluice.operations.transfer.mapping.Fit;
import dev.sluice.operations.transfer.mapping.Fitter;
import dev.sluice.operations.transfer.mapping.MismatchException;
import dev.sluice.operations.transfer.mapping.NameMatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the structure of a target that needs types. Its columns are the declared ones, or those of the first
 * source that has any. Their types hold every value of every source.
 */
public final class NewStructure {
    private final Rules rules;
    private final String targetName;
    private final UnaryOperator<List<String>> naming;
    private final LoadReport report;

    /** {@code naming} gives the target's names for a source's. */
    public NewStructure(Rules rules, String targetName, UnaryOperator<List<String>> naming, LoadReport report) {
        this.rules = rules;
        this.targetName = targetName;
        this.naming = naming;
        this.report = report;
    }

    /**
     * Reads, whole, each source that has untyped columns. One that cannot be read is blamed in the report, and the
     * result must then not be used.
     *
     * @return empty when no source has any columns
     */
    public Optional<Schema> from(List<Resource> sources) {
        Draft draft = null;
        for (Resource source : sources) {
            try (Rejects rejects = new Rejects(source, rules.maxRejected(), Optional.empty());
                    RowReader rows =
                            source.isFile() ? rejects.open(Opener.PLAIN, ReadOptions.DEFAULT) : new Unread(source)) {
                if (rows.schema().size() == 0) {
                    continue;
                }
                if (draft == null) {
                    draft = new Draft(rows.schema(), source.name());
                    if (!rules.declaresColumns()) {
                        report.founded(source, sources);
                    }
                }
                draft.study(rows, source);
            } catch (MismatchException misfit) {
                // Beside another source's header, it is judged when that source has proved good.
                if (draft == null) {
                    report.blame(source, misfit);
                }
            } catch (DataException unreadable) {
                report.blame(source, unreadable);
            }
        }
        return Optional.ofNullable(draft).map(Draft::result);
    }

    /** A structure whose columns are settled, and whose types are not yet. */
    private final class Draft {
        private final Schema columns;
        private final Fitter fitter;
        private final List<String> key;
        private final Inference inference;

        Draft(Schema founder, String founderName) {
            Schema wanted = rules.columnsFor(founder, founderName);
            List<String> names = naming.apply(wanted.names());
            columns = wanted.withColumns(IntStream.range(0, names.size())
                    .mapToObj(i -> wanted.column(i).named(names.get(i)))
                    .toList());
            fitter = new Fitter(rules.mapping(), columns, targetName, naming);
            inference = new Inference(columns);
            key = key(founder, founderName);
        }

        void study(RowReader rows, Resource source) {
            if (rules.declaresColumns()) {
                return;
            }
            Fit fit = fitter.fit(rows.schema(), source.name());
            if (IntStream.range(0, columns.size()).allMatch(column -> isSettled(column, rows.schema(), fit))) {
                return;
            }
            WholeInput.of(source)
                    .ifPresentOrElse(
                            whole -> inference.add(whole.inference(), fit::sourceOf),
                            () -> rows.forEach(batch -> inference.add(fit.spread(batch))));
        }

        Schema result() {
            return new Schema(inference.result().columns(), key, columns.named());
        }

        /** Whether the column holds the source's values, whatever they are. */
        private boolean isSettled(int index, Schema source, Fit fit) {
            Column column = columns.column(index);
            return fit.sourceOf(index).stream()
                    .mapToObj(source::column)
                    .anyMatch(from -> from.type().kind() != ColumnType.Kind.UNTYPED
                            && from.type().equals(column.type())
                            && (column.nullable() || !from.nullable()));
        }

        private List<String> key(Schema founder, String founderName) {
            List<String> declared = rules.targetDefinition().primaryColumns();
            if (!declared.isEmpty()) {
                return declaredKey(declared);
            }
            if (rules.declaresColumns()) {
                return List.of();
            }
            Fit fit = fitter.fit(founder, founderName);
            Map<String, String> renamed = new HashMap<>();
            for (int i = 0; i < columns.size(); i++) {
                String name = columns.column(i).name();
                fit.sourceOf(i)
                        .ifPresent(from -> renamed.put(founder.column(from).name(), name));
            }
            // A part of a key is no key.
            return renamed.keySet().containsAll(founder.primaryKey())
                    ? founder.primaryKey().stream().map(renamed::get).toList()
                    : List.of();
        }

        private List<String> declaredKey(List<String> declared) {
            int[] found = new NameMatch(columns, naming).find(declared);
            List<String> names = new ArrayList<>();
            for (int i = 0; i < found.length; i++) {
                if (found[i] < 0) {
                    throw new DataException("target-data-def names the primary column \"" + declared.get(i)
                            + "\", but " + targetName + " would have the columns "
                            + String.join(", ", columns.names()) + ".");
                }
                names.add(columns.column(found[i]).name());
            }
            return names;
        }
    }

    /** A table, which is opened only if its rows are asked for: it knows its types without them. */
    private static final class Unread implements RowReader {
        private final Resource table;
        private final Schema schema;
        private @Nullable RowReader rows;

        Unread(Resource table) {
            this.table = table;
            this.schema = table.schema();
        }

        @Override
        public Schema schema() {
            return schema;
        }

        @Override
        public @Nullable RowBatch next() {
            if (rows == null) {
                rows = table.openRows();
            }
            return rows.next();
        }

        @Override
        public void close() {
            if (rows != null) {
                rows.close();
            }
        }
    }
}
