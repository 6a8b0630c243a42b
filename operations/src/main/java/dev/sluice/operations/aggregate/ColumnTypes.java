package dev.sluice.operations.aggregate;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.analysis.Profile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses the type as which an op reads its column. */
final class ColumnTypes {
    private final List<Resource> parts;
    private final Profile profile;
    private final Map<Integer, ColumnType> own = new HashMap<>();

    ColumnTypes(List<Resource> parts, Profile profile) {
        this.parts = parts;
        this.profile = profile;
    }

    /**
     * To an op that needs numbers, a file's column of text is one of decimals. The first value that is none then
     * fails with its line, which also tells whose fault it is.
     */
    ColumnType of(int index, Aggregation aggregation) {
        ColumnType type = own.computeIfAbsent(index, this::ownType);
        if (!aggregation.op().needsNumbers()) {
            return type;
        }
        Profile.Field field = profile.fields().get(index);
        return switch (type.kind()) {
            case INTEGER, DECIMAL, FLOAT -> type;
            case TEXT -> field.filled() ? ColumnType.DECIMAL : ColumnType.BIGINT;
            default ->
                throw new DataException("The column " + field.column().name() + " is of type "
                        + Spelling.of(type.kind()) + ", and " + aggregation + " needs numbers.");
        };
    }

    /** Converts the values of one part. Those of a column that is text by its type are numbers only to an op that needs them. */
    static Converter converter(Column column, ColumnType type) {
        if (column.type().kind() == type.kind()) {
            return value -> value;
        } else if (column.type().kind() == ColumnType.Kind.UNTYPED || type.kind() == ColumnType.Kind.TEXT) {
            return Converters.between(column, type);
        } else if (column.type().kind() == ColumnType.Kind.TEXT && type.kind() == ColumnType.Kind.DECIMAL) {
            return Converters.between(column, ColumnType.DECIMAL);
        }
        return switch (column.type().kind()) {
            case INTEGER, DECIMAL, FLOAT, DATE -> Converters.between(column, type);
            default ->
                value -> {
                    throw BadValueException.of(
                            value, "is " + Spelling.of(column.type().kind()) + ", not a number.");
                };
        };
    }

    private ColumnType ownType(int index) {
        Profile.Field field = profile.fields().get(index);
        ColumnType type = field.column().type();
        return type.kind() == ColumnType.Kind.TEXT && field.filled() && holdsFloatsByName(index)
                ? ColumnType.DOUBLE
                : type;
    }

    /** Whether it is text only for its NaN or infinity. For any other text, the first rows tell. */
    private boolean holdsFloatsByName(int index) {
        boolean named = false;
        for (Resource part : parts) {
            try (RowReader rows = part.openRows()) {
                int column = Arrays.stream(profile.placesOf(rows.schema()))
                        .boxed()
                        .toList()
                        .indexOf(index);
                named |= column >= 0 && hasNonFinite(rows, column);
            } catch (DataException noFloat) {
                return false;
            }
        }
        return named;
    }

    private static boolean hasNonFinite(RowReader rows, int column) {
        Converter converter = converter(rows.schema().column(column), ColumnType.DOUBLE);
        boolean found = false;
        for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
            for (int row = 0; row < batch.size(); row++) {
                Object cell = batch.get(row, column);
                found |= cell != null && converter.convert(cell) instanceof Double real && !Double.isFinite(real);
            }
        }
        return found;
    }
}
