package dev.sluice.operations.select;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.References;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.NaturalOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Which tables a selection brings along, and in what order it all comes. */
record Arrangement(SelectOperation.Order order, boolean withDependencies) {
    List<Resource> applyTo(List<Resource> matches, Catalog catalog) {
        if (order == SelectOperation.Order.NATURAL && !withDependencies) {
            return matches;
        }
        References references = new References(matches, catalog);
        List<Resource> all = new ArrayList<>(matches);
        if (withDependencies) {
            references.missingTables().forEach(table -> all.add(naturalPlace(table, all), table));
        }
        return switch (order) {
            case NATURAL -> all;
            case CREATE -> references.inCreateOrder(all);
            case DROP -> references.inDropOrder(all);
        };
    }

    private static int naturalPlace(Resource table, List<Resource> others) {
        return IntStream.range(0, others.size())
                .filter(i -> NaturalOrder.compare(
                                table.uri().path(), others.get(i).uri().path())
                        < 0)
                .findFirst()
                .orElse(others.size());
    }
}
