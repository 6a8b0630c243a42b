package dev.sluice.operations.diff;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.value.TableValue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that two resources share, and how they differ in structure.
 *
 * @param names of the shared columns, as the input has them
 */
record Pairing(Side from, Side to, List<String> names, List<String> structuralChanges) {

    /** Reads each side once, since a file's types are known only from all of it. */
    static Pairing of(Resource input, Resource target, DiffOperation.Equality equality) {
        TableValue from = TableValue.inferred(input);
        TableValue to = TableValue.inferred(target);
        List<Integer> fromIndexes = new ArrayList<>();
        List<Integer> toIndexes = new ArrayList<>();
        List<ColumnType> common = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        IntFunction<OptionalInt> partner = partners(from.schema(), to.schema());
        for (int index = 0; index < from.schema().size(); index++) {
            Column column = from.schema().column(index);
            OptionalInt other = partner.apply(index);
            if (other.isEmpty() || toIndexes.contains(other.getAsInt())) {
                changes.add("the column " + column.name() + " is only in " + input.name());
                continue;
            }
            ColumnType otherType = to.schema().column(other.getAsInt()).type();
            if (equality == DiffOperation.Equality.STRICT && column.type().kind() != otherType.kind()) {
                changes.add("the column " + column.name() + " is "
                        + Spelling.of(column.type().kind()) + " in " + input.name() + " and "
                        + Spelling.of(otherType.kind()) + " in " + target.name());
            }
            fromIndexes.add(index);
            toIndexes.add(other.getAsInt());
            common.add(commonType(column.type(), otherType));
        }
        IntStream.range(0, to.schema().size())
                .filter(index -> !toIndexes.contains(index))
                .forEach(index ->
                        changes.add("the column " + to.schema().column(index).name() + " is only in " + target.name()));
        List<String> names = fromIndexes.stream()
                .map(index -> from.schema().column(index).name())
                .toList();
        return new Pairing(new Side(from, fromIndexes, common), new Side(to, toIndexes, common), names, changes);
    }

    /** The indexes among the shared columns of those that pair the records; none to pair them by position. */
    List<Integer> keyOf(List<String> driverColumns) {
        ColumnMatch shared = ColumnMatch.of(names);
        if (!driverColumns.isEmpty()) {
            return driverColumns.stream()
                    .map(name -> shared.indexOf(name)
                            .orElseThrow(() -> new DataException("A driver column must be in both " + from.name()
                                    + " and " + to.name() + ". " + Spelling.unknown("column", name, names))))
                    .toList();
        }
        return Stream.of(from.primaryKey(), to.primaryKey())
                .filter(key -> !key.isEmpty()
                        && key.stream().allMatch(name -> shared.indexOf(name).isPresent()))
                .findFirst()
                .map(this::keyOf)
                .orElse(List.of());
    }

    private static IntFunction<OptionalInt> partners(Schema from, Schema to) {
        if (!from.named() || !to.named()) {
            return index -> index < to.size() ? OptionalInt.of(index) : OptionalInt.empty();
        }
        ColumnMatch byName = ColumnMatch.of(to.names());
        return index -> byName.indexOf(from.column(index).name());
    }

    /** The first of these kinds that either side has holds the other's values too, where they are equal at all. */
    private static ColumnType commonType(ColumnType one, ColumnType other) {
        return Stream.of(
                        ColumnType.BOOLEAN,
                        ColumnType.DOUBLE,
                        ColumnType.DECIMAL,
                        ColumnType.BIGINT,
                        ColumnType.TIMESTAMP_TZ,
                        ColumnType.TIMESTAMP,
                        ColumnType.DATE,
                        ColumnType.TIME,
                        ColumnType.BINARY)
                .filter(type -> type.kind() == one.kind() || type.kind() == other.kind())
                .findFirst()
                .map(type -> type.equals(ColumnType.BIGINT) ? ColumnType.DECIMAL : type)
                .orElse(ColumnType.TEXT);
    }
}
