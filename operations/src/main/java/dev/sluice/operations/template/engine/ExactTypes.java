package dev.sluice.operations.template.engine;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.value.TableValue;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a template calculate with a file's numbers and still print them as they were typed. An untyped column becomes
 * numbers or booleans only if each of its values would print the same. The resource is read for that when first asked.
 */
public final class ExactTypes {
    private static final Pattern NUMBER = Pattern.compile("(?!-[0.]*+$)-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?");

    private final Resource resource;
    private final Schema header;
    private @Nullable Schema typed;
    private OptionalLong size = OptionalLong.empty();

    public ExactTypes(Resource resource, Schema header) {
        this.resource = resource;
        this.header = header;
    }

    public Schema header() {
        return header;
    }

    Schema typed() {
        if (typed == null) {
            boolean open =
                    header.columns().stream().anyMatch(column -> column.type().equals(ColumnType.UNTYPED));
            typed = open ? survey() : header;
        }
        return typed;
    }

    /** The resource, or some of its records, as a list of maps. */
    public TableValue table(Resource records) {
        Schema columns = typed();
        return new TableValue(
                records, columns, records.equals(resource) ? size.orElseGet(records::count) : records.count());
    }

    private Schema survey() {
        Inference inference = new Inference(header);
        List<Spellings> seen =
                header.columns().stream().map(column -> new Spellings()).toList();
        try (RowReader rows = resource.openRows()) {
            size = OptionalLong.of(rows.forEach(batch -> {
                inference.add(batch);
                for (int column = 0; column < seen.size(); column++) {
                    seen.get(column).add(batch, column);
                }
            }));
        }
        Schema inferred = inference.result();
        return header.withColumns(IntStream.range(0, header.size())
                .mapToObj(
                        index -> seen.get(index).survive(inferred.column(index).type())
                                ? inferred.column(index)
                                : header.column(index))
                .toList());
    }

    /** How one column's values are written. */
    private static final class Spellings {
        private boolean numbers = true;
        private boolean booleans = true;
        private boolean points;

        void add(RowBatch batch, int column) {
            for (int row = 0; row < batch.size() && (numbers || booleans); row++) {
                if (batch.get(row, column) instanceof String text && !text.isEmpty()) {
                    numbers = numbers && NUMBER.matcher(text).matches();
                    booleans = booleans && (text.equals("true") || text.equals("false"));
                    points = points || text.indexOf('.') >= 0;
                }
            }
        }

        boolean survive(ColumnType type) {
            return switch (type.kind()) {
                case BOOLEAN -> booleans;
                // In an integer, a point groups thousands.
                case INTEGER -> numbers && !points;
                case DECIMAL -> numbers;
                default -> false;
            };
        }
    }
}
