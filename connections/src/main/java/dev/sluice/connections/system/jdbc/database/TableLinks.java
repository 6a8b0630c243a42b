package dev.sluice.connections.system.jdbc.database;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.DependencyOrder;
import dev.sluice.connections.store.LinkedTables;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Clearance;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Follows the foreign keys and views between tables, within one session. */
public final class TableLinks {
    private final Session session;
    private final Dialect dialect;
    private final Catalog catalog;
    private final TableFinder finder;

    public TableLinks(Database database, Session session) {
        this.session = session;
        this.dialect = database.dialect();
        this.catalog = dialect.catalog();
        this.finder = database.finder(session);
    }

    /** See {@link LinkedTables#dependencies}. */
    public Map<String, List<String>> dependencies(List<String> paths) throws SQLException {
        Map<Relation, String> given = find(paths);
        Map<Relation, List<Relation>> needs = closure(given.keySet(), this::parents);
        for (Relation read : given.keySet()) {
            for (Relation view : relations(catalog.viewsOver(session, read.name()))) {
                needs.getOrDefault(view, new ArrayList<>()).add(read);
            }
        }
        Function<Relation, String> path = relation -> given.getOrDefault(relation, relation.resourcePath());
        Map<String, List<String>> byPath = new LinkedHashMap<>();
        needs.forEach((relation, needed) ->
                byPath.put(path.apply(relation), needed.stream().map(path).toList()));
        return byPath;
    }

    /** Whatever would refuse is looked for first, since some databases cannot take a drop back. */
    public void drop(List<String> paths, boolean cascade) throws SQLException {
        Set<Relation> named = find(paths).keySet();
        Map<Relation, List<Relation>> dependents =
                closure(named, relation -> relations(catalog.viewsOver(session, relation.name())));
        for (Map.Entry<Relation, List<Relation>> entry : dependents.entrySet()) {
            Relation relation = entry.getKey();
            entry.getValue().addAll(children(relation));
            List<String> others = entry.getValue().stream()
                    .filter(dependent -> !named.contains(dependent))
                    .map(Relation::path)
                    .toList();
            if (!cascade && !others.isEmpty()) {
                throw Clearance.stillNeeded(session, relation.kind().keyword() + " " + relation.path(), others);
            }
        }
        List<Relation> ordered = lockedInOrder(dependents);
        if (!ordered.isEmpty()) {
            dialect.clearance(session).drop(ordered, cascade);
        }
    }

    public void truncate(List<String> paths, boolean cascade) throws SQLException {
        List<Relation> named =
                find(paths).keySet().stream().filter(each -> !each.isView()).toList();
        Map<Relation, List<Relation>> children = cascade ? closure(named, this::children) : new LinkedHashMap<>();
        for (Relation table : cascade ? List.<Relation>of() : named) {
            children.put(table, children(table));
        }
        List<Relation> ordered = lockedInOrder(children);
        for (Map.Entry<Relation, List<Relation>> entry : children.entrySet()) {
            requireEmpty(
                    entry.getValue().stream()
                            .filter(child -> !children.containsKey(child))
                            .toList(),
                    entry.getKey());
        }
        if (!ordered.isEmpty()) {
            dialect.clearance(session).empty(ordered);
        }
    }

    private void requireEmpty(List<Relation> children, Relation parent) throws SQLException {
        List<String> filled = new ArrayList<>();
        for (Relation child : children) {
            if (dialect.hasRows(session, child.name())) {
                filled.add(child.path());
            }
        }
        if (!filled.isEmpty()) {
            throw new InvalidException(session.failures()
                    .sentence(
                            "truncate table " + parent.path(),
                            "rows of " + String.join(", ", filled) + " may refer to it by a foreign key. Truncate"
                                    + " them together, or set cascade, which does so."));
        }
    }

    private List<Relation> lockedInOrder(Map<Relation, List<Relation>> dependents) throws SQLException {
        List<Relation> ordered =
                DependencyOrder.of(dependents.keySet(), relation -> dependents.getOrDefault(relation, List.of()));
        for (Relation relation : ordered) {
            dialect.lock(session, relation);
        }
        return ordered;
    }

    /** Those that exist, each with the path that found it. */
    private Map<Relation, String> find(List<String> paths) throws SQLException {
        Map<Relation, String> found = new LinkedHashMap<>();
        for (String path : paths) {
            finder.find(path).ifPresent(relation -> found.putIfAbsent(relation, path));
        }
        return found;
    }

    private List<Relation> parents(Relation table) throws SQLException {
        return relations(catalog.foreignKeys(session, table.name()).stream()
                .map(ForeignKey::parent)
                .toList());
    }

    private List<Relation> children(Relation table) throws SQLException {
        return relations(catalog.referrers(session, table.name()));
    }

    /** A partition is left out, since its table stands for it. */
    private List<Relation> relations(List<TableName> names) throws SQLException {
        List<Relation> relations = new ArrayList<>();
        for (TableName name : new LinkedHashSet<>(names)) {
            catalog.relations(session, Optional.of(name.table())).stream()
                    .filter(relation -> relation.name().equals(name) && !relation.internal())
                    .forEach(relations::add);
        }
        return relations;
    }

    /** The relations and all that links lead to from them, each with its links. */
    private static Map<Relation, List<Relation>> closure(Collection<Relation> start, Links links) throws SQLException {
        Map<Relation, List<Relation>> reached = new LinkedHashMap<>();
        Deque<Relation> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            Relation relation = open.remove();
            if (!reached.containsKey(relation)) {
                List<Relation> linked = links.of(relation);
                reached.put(relation, linked);
                open.addAll(linked);
            }
        }
        return reached;
    }

    private interface Links {
        List<Relation> of(Relation relation) throws SQLException;
    }
}
