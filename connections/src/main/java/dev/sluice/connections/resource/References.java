package dev.sluice.connections.resource;

import dev.sluice.connections.store.DependencyOrder;
import dev.sluice.connections.store.LinkedTables;
import dev.sluice.connections.uri.DataUri;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The foreign keys among some resources. Files, and tables that have none, keep their places. */
public final class References {
    private final Catalog catalog;
    private final List<Resource> resources;
    private final Map<DataUri, List<DataUri>> needs = new LinkedHashMap<>();

    /** Asks each database once. */
    public References(List<Resource> resources, Catalog catalog) {
        this.catalog = catalog;
        this.resources = resources;
        Map<String, List<String>> paths = new LinkedHashMap<>();
        for (Resource resource : resources) {
            if (!resource.isFile() && resource.uri().executable().isEmpty()) {
                paths.computeIfAbsent(resource.uri().connection(), name -> new ArrayList<>())
                        .add(resource.uri().path());
            }
        }
        paths.forEach(this::ask);
    }

    /** The tables that they refer to, directly or not, and that are not among them. */
    public List<Resource> missingTables() {
        Set<DataUri> missing = new LinkedHashSet<>(needs.keySet());
        resources.forEach(resource -> missing.remove(resource.uri()));
        return missing.stream().map(catalog::resolve).toList();
    }

    /** Each after the tables that it refers to. */
    public List<Resource> inCreateOrder(List<Resource> some) {
        return ordered(some, needs);
    }

    /** Each before the tables that it refers to. */
    public List<Resource> inDropOrder(List<Resource> some) {
        Map<DataUri, List<DataUri>> neededBy = new HashMap<>();
        needs.forEach((table, needed) -> needed.forEach(parent ->
                neededBy.computeIfAbsent(parent, any -> new ArrayList<>()).add(table)));
        return ordered(some, neededBy);
    }

    private void ask(String name, List<String> paths) {
        if (catalog.connection(name) instanceof LinkedTables database) {
            database.dependencies(paths)
                    .forEach((path, needed) -> needs.put(
                            new DataUri(path, name),
                            needed.stream().map(each -> new DataUri(each, name)).toList()));
        }
    }

    private static List<Resource> ordered(List<Resource> some, Map<DataUri, List<DataUri>> before) {
        Map<DataUri, List<Resource>> byUri = some.stream().collect(Collectors.groupingBy(Resource::uri));
        return DependencyOrder.of(
                some,
                resource -> before.getOrDefault(resource.uri(), List.of()).stream()
                        .flatMap(uri -> byUri.getOrDefault(uri, List.of()).stream())
                        .toList());
    }
}
