package dev.sluice.connections.system.jdbc.database;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the tables that paths mean. A path is {@code [schema.]table}, in any case, and a name may hold dots too. */
public final class TableFinder {
    private static final Pattern OWN_TABLE =
            Pattern.compile("(?is)sluice_(receipts|drafts|draft_columns|draft_[0-9a-f]{40}_.*)");

    private static final Pattern ESCAPED = Pattern.compile("\\\\(.)");

    private final Session session;
    private final Dialect dialect;
    private final Catalog catalog;

    /** Every path of the last listing, in any case. */
    private @Nullable Set<String> listed;

    public record Found(Relation relation, List<String> groups) {}

    TableFinder(Session session, Dialect dialect) {
        this.session = session;
        this.dialect = dialect;
        this.catalog = dialect.catalog();
    }

    /** The usual case, a name in the database's own case, is found without listing every table. */
    public Optional<Relation> find(String path) throws SQLException {
        if (path.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        for (String spelling : new LinkedHashSet<>(List.of(path, fold(path)))) {
            Optional<Relation> exact = exactly(spelling);
            if (exact.isPresent()) {
                return exact;
            }
        }
        List<Relation> similar = inAnyCase(path);
        if (similar.size() > 1) {
            String names = similar.stream().map(Relation::path).sorted().collect(joining(" or "));
            throw new InvalidException(session.failures()
                    .sentence("find table " + path, "it could be " + names + ". Write the name in its exact case."));
        }
        return similar.stream().findFirst();
    }

    /** Whether all tables have been listed, and none had this path then. */
    public boolean wasNotListed(String path) {
        return listed != null && !listed.contains(path);
    }

    public Relation require(String path, String doing) throws SQLException {
        return find(path)
                .orElseThrow(() -> new DataException(session.failures().sentence(doing, "there is no such table.")));
    }

    public List<Found> select(Glob glob) throws SQLException {
        if (!glob.hasWildcards()) {
            Optional<Relation> named = find(ESCAPED.matcher(glob.toString()).replaceAll("$1"));
            if (named.isPresent()) {
                return List.of(new Found(named.get(), List.of(named.get().path())));
            }
        }
        boolean namesSchema = glob.toString().contains(".");
        List<Found> found = new ArrayList<>();
        for (Relation relation : catalog.relations(session, Optional.empty())) {
            if (!relation.internal()
                    && !OWN_TABLE.matcher(relation.name().table()).matches()) {
                Optional<List<String>> groups = relation.local() ? glob.matchTable(relation.path()) : Optional.empty();
                groups.or(() -> namesSchema ? glob.matchTable(relation.name().toString()) : Optional.empty())
                        .ifPresent(matched -> found.add(new Found(relation, matched)));
            }
        }
        found.sort(Comparator.comparing(one -> one.relation().path(), NaturalOrder::compare));
        return found;
    }

    /** The name that a new table at this path gets. */
    public TableName nameFor(String path) throws SQLException {
        int dot = path.indexOf('.');
        if (dot < 0) {
            return new TableName(catalog.currentSchema(session), path);
        }
        String wanted = path.substring(0, dot);
        List<String> schemas = catalog.schemas(session);
        Optional<String> schema = schemas.contains(wanted)
                ? Optional.of(wanted)
                : schemas.stream().filter(wanted::equalsIgnoreCase).findFirst();
        if (schema.isEmpty()) {
            throw new InvalidException(session.failures()
                    .sentence("create table " + path, "there is no schema " + wanted + ". Create it first."));
        }
        return new TableName(schema.get(), path.substring(dot + 1));
    }

    /** A transaction that makes thousands of tables must not list them all for each. */
    private List<Relation> inAnyCase(String path) throws SQLException {
        if (wasNotListed(path)) {
            return List.of();
        }
        List<Relation> all = catalog.relations(session, Optional.empty());
        listed = all.stream()
                .flatMap(relation -> Stream.of(relation.path(), relation.name().toString()))
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
        return matching(all, path, String::equalsIgnoreCase);
    }

    private Optional<Relation> exactly(String path) throws SQLException {
        List<Relation> candidates = new ArrayList<>(catalog.relations(session, Optional.of(path)));
        int dot = path.indexOf('.');
        if (dot >= 0) {
            candidates.addAll(catalog.relations(session, Optional.of(path.substring(dot + 1))));
        }
        return matching(candidates, path, String::equals).stream().findFirst();
    }

    private static List<Relation> matching(List<Relation> relations, String path, BiPredicate<String, String> same) {
        return relations.stream()
                .filter(relation -> same.test(relation.path(), path)
                        || same.test(relation.name().toString(), path))
                .toList();
    }

    private String fold(String path) {
        return switch (dialect.naming().folding()) {
            case LOWER -> path.toLowerCase(Locale.ROOT);
            case UPPER -> path.toUpperCase(Locale.ROOT);
            case NONE -> path;
        };
    }
}
