package dev.sluice.connections.system.jdbc.dialect;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.DependencyOrder;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Drops or empties several relations that may refer to one another, in cycles too. The caller has made sure that nothing
 * else is harmed. This is standard SQL, which a dialect overrides where it has a better way.
 */
public class Clearance {
    protected final Session session;
    protected final Dialect dialect;

    public Clearance(Session session, Dialect dialect) {
        this.session = session;
        this.dialect = dialect;
    }

    /**
     * Drops them, and any foreign key to them.
     *
     * @param relations each before what it depends on, as far as cycles allow
     * @param cascade whether to drop dependents that the {@link Catalog} does not show, rather than fail on them
     */
    public void drop(List<Relation> relations, boolean cascade) throws SQLException {
        Set<TableName> dropped = new HashSet<>();
        for (Relation relation : relations) {
            for (TableName referrer : dialect.catalog().referrers(session, relation.name())) {
                if (!dropped.contains(referrer)) {
                    dropKeys(referrer, relation.name());
                }
            }
            dialect.drop(session, relation);
            dropped.add(relation.name());
        }
    }

    /**
     * Deletes their rows, children first. A cycle is opened by setting the keys in it to null.
     *
     * @param tables each before those that it refers to, as far as cycles allow
     */
    public void empty(List<Relation> tables) throws SQLException {
        Map<TableName, Relation> byName = new LinkedHashMap<>();
        Map<TableName, List<ForeignKey>> keys = new HashMap<>();
        boolean cyclic = false;
        for (Relation table : tables) {
            byName.put(table.name(), table);
            List<ForeignKey> own = dialect.catalog().foreignKeys(session, table.name());
            keys.put(table.name(), own);
            cyclic |= own.stream().anyMatch(key -> byName.containsKey(key.parent()));
        }
        Map<TableName, List<TableName>> children = new HashMap<>();
        for (Relation table : tables) {
            for (ForeignKey key : keys.getOrDefault(table.name(), List.of())) {
                if (byName.containsKey(key.parent()) && !(cyclic && release(table, key))) {
                    children.computeIfAbsent(key.parent(), parent -> new ArrayList<>())
                            .add(key.child());
                }
            }
        }
        for (TableName table : DependencyOrder.of(byName.keySet(), name -> children.getOrDefault(name, List.of()))) {
            session.execute("delete from " + dialect.quote(table));
        }
    }

    /** The sentence for a drop that would break others. */
    public static InvalidException stillNeeded(Session session, String what, Collection<String> dependents) {
        String verb = dependents.size() == 1 ? " depends" : " depend";
        return new InvalidException(session.failures()
                .sentence(
                        "drop " + what,
                        String.join(", ", dependents) + verb + " on it. Drop them together, or set cascade, which"
                                + " drops the views over it and the foreign keys to it."));
    }

    protected void dropKey(ForeignKey key) throws SQLException {
        session.execute("alter table " + dialect.quote(key.child()) + " drop constraint " + dialect.quote(key.name()));
    }

    private void dropKeys(TableName child, TableName parent) throws SQLException {
        for (ForeignKey key : dialect.catalog().foreignKeys(session, child)) {
            if (key.parent().equals(parent)) {
                dropKey(key);
            }
        }
    }

    /** False when none of the key's columns takes a null. */
    private boolean release(Relation table, ForeignKey key) throws SQLException {
        String nulls = dialect.catalog().structure(session, table).schema().columns().stream()
                .filter(column -> column.nullable() && key.columns().contains(column.name()))
                .map(column -> dialect.quote(column.name()) + " = null")
                .collect(joining(", "));
        if (!nulls.isEmpty()) {
            session.execute("update " + dialect.quote(table.name()) + " set " + nulls);
        }
        return !nulls.isEmpty();
    }
}
