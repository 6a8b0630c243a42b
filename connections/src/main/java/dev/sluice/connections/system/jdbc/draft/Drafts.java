package dev.sluice.connections.system.jdbc.draft;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.draft.Claims.Claim;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Makes tables all or nothing, although the database commits with every DDL statement.
 *
 * <p>A new table is a draft under a hidden name, made by a second session. The transaction fills it, and writes a
 * claim on the real name into {@code sluice_drafts}. The claim's state then tells {@link #settle} all it needs, after
 * a crash at any point too:
 *
 * <ul>
 *   <li>locked: the transaction is open, and its draft is left alone;
 *   <li>committed: the draft takes its name, and the claim is deleted;
 *   <li>absent: the transaction was rolled back, and the draft is dropped.
 * </ul>
 */
public final class Drafts implements TableMaker {
    /** How a draft's name begins. The group is its claim's id, which is a hash of the real name. */
    public static final Pattern MARK = Pattern.compile("sluice_draft_([0-9a-f]{32})[0-9a-f]{8}_");

    private static final String PREFIX = "sluice_draft";

    private final Session session;
    private final Dialect dialect;
    private final Drafting drafting;
    private final Claims claims;
    private final Alterations alterations;
    private final Map<TableName, Claim> made = new HashMap<>();
    private final Set<TableName> lookedAt = new HashSet<>();
    private final Set<TableName> reserved = new HashSet<>();

    public Drafts(Session session, Dialect dialect, Drafting drafting) {
        this.session = session;
        this.dialect = dialect;
        this.drafting = drafting;
        this.claims = new Claims(dialect, drafting);
        this.alterations = new Alterations(session, dialect, drafting, claims);
    }

    @Override
    public TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException {
        TableName draft = hiddenName(name);
        Claim earlier = made.get(name);
        Claim claim = new Claim(draft, name, earlier == null ? replaced.isPresent() : earlier.replaces());
        made.put(name, claim);

        try (Session side = session.sibling()) {
            drafting.requireRenamable(side, draft, name);
            claims.createTable(side, name.schema());
            if (earlier != null || reserved.contains(name)) {
                claims.delete(session, name.schema(), claims.idOf(name));
            }
            stake(name, claim);
            requirePlace(claim);
            dialect.create(side, draft, schema);
        }
        return draft;
    }

    /** The second search is for a change that ended just after the first. */
    @Override
    public Optional<Relation> find(String path, Look<Optional<Relation>> search) throws SQLException {
        Optional<Relation> found = search.take();
        if (found.isPresent() || !drafting.altersUnlocked()) {
            return found;
        }
        requireNotAltered(path);
        found = search.take();
        if (found.isEmpty()) {
            requireNotAltered(path);
        }
        return found;
    }

    /** A change that began during the look has been waited for afterwards, so the look is repeated. */
    @Override
    public <T> T look(TableName table, Look<T> look) throws SQLException {
        lookedAt.add(table);
        alterations.holdNotes(table);
        T seen = look.take();
        while (alterations.holdNotes(table)) {
            seen = look.take();
        }
        return seen;
    }

    /** Where the change takes a lock of its own, it would wait for one of this transaction's. */
    @Override
    public void reserve(Relation relation) throws SQLException {
        TableName table = relation.name();
        reserved.add(table);
        try (Session side = session.sibling()) {
            claims.createTable(side, table.schema());
        }
        if (!claims.stake(session, table) || !alterations.newNotes(table).isEmpty()) {
            throw alteredByAnother("alter table " + table.table());
        }
        if (drafting.altersUnlocked()) {
            dialect.lock(session, relation);
        }
    }

    @Override
    public void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        alterations.alter(table, old, column);
    }

    /** The table serves as its own draft, which is never dropped since it lacks the mark. Views would not follow it. */
    @Override
    public Optional<TableName> rename(TableName from, TableName to) throws SQLException {
        if (!from.schema().equals(to.schema()) || dialect.catalog().mayHaveViews(session, from)) {
            return Optional.empty();
        }
        Claim claim = new Claim(from, to, false);
        try (Session side = session.sibling()) {
            drafting.requireRenamable(side, from, to);
            claims.createTable(side, to.schema());
        }
        stake(to, claim);
        stake(from, claim);
        requirePlace(claim);
        made.put(to, claim);
        return Optional.of(from);
    }

    @Override
    public boolean worksAside() {
        return true;
    }

    @Override
    public void beforeCommit() throws SQLException {
        for (Claim claim : made.values()) {
            requirePlace(claim);
        }
        if (drafting.altersUnlocked() && !lookedAt.isEmpty()) {
            requireWritesKept();
        }
    }

    @Override
    public boolean needsSettling() {
        return !reserved.isEmpty() || !made.isEmpty();
    }

    /** Gives committed drafts their names, and drops those that were given up. */
    public void settle() throws SQLException {
        for (TableName name : drafting.startingWith(session, PREFIX)) {
            try {
                settle(name);
            } catch (SQLException e) {
                // A user who may not touch the drafts leaves them to one who may.
                if (!drafting.isForbidden(e)) {
                    throw e;
                }
            }
            session.restart();
        }
    }

    private void settle(TableName name) throws SQLException {
        if (name.table().equals(Claims.TABLE)) {
            for (String id : claims.committed(session, name.schema())) {
                publish(name.schema(), id);
            }
        } else if (name.table().equals(Alterations.NOTES)) {
            alterations.settle(name.schema());
        } else if (MARK.matcher(name.table()).lookingAt() && !claims.cover(session, name)) {
            try (Session side = session.sibling()) {
                side.execute("drop table if exists " + dialect.quote(name));
            }
        }
    }

    private void stake(TableName name, Claim claim) throws SQLException {
        if (!claims.stake(session, name, claim)) {
            throw madeByAnother(claim);
        }
    }

    private void requireNotAltered(String path) throws SQLException {
        Optional<TableName> table = alterations.notedAt(path);
        if (table.isEmpty()) {
            return;
        }
        String doing = "find table " + path;
        List<TableName> standIns = drafting.standIns(session, table.get());
        if (standIns.size() <= 1) {
            throw alteredByAnother(doing);
        }
        String names = standIns.stream().map(TableName::table).sorted().collect(joining(" or "));
        String reason = "a change to it has not ended, and its rows are in " + names
                + ". If a crash has left it so, give its name to the one that has all the rows.";
        throw new UnavailableException(session.failures().sentence(doing, reason));
    }

    /** A change that begins later waits for the commit. One that has ended is looked for last, so none slips through. */
    private void requireWritesKept() throws SQLException {
        for (TableName table : lookedAt) {
            if (!alterations.newNotes(table).isEmpty()) {
                throw alteredByAnother("write to table " + table.table());
            }
        }
        if (drafting.hasWrittenInVain(session)) {
            throw alteredByAnother("write to a table");
        }
    }

    /** Whatever would keep the draft from its name must be found while the transaction can still be rolled back. */
    private void requirePlace(Claim claim) throws SQLException {
        if (!claim.replaces()) {
            if (drafting.has(session, claim.target())) {
                throw madeByAnother(claim);
            }
            return;
        }
        List<TableName> dependents = new ArrayList<>(dialect.catalog().viewsOver(session, claim.target()));
        dependents.addAll(dialect.catalog().referrers(session, claim.target()));
        if (!dependents.isEmpty()) {
            throw new InvalidException(session.failures()
                    .sentence(
                            "replace table " + claim.target().table(),
                            dependents.get(0).table() + " depends on it. Truncate the table instead."));
        }
    }

    /** The lock on the claim keeps a second session from doing the same, and dropping the new table for the old. */
    private void publish(String schema, String id) throws SQLException {
        Optional<Claim> locked = claims.lock(session, schema, id);
        if (locked.isPresent()) {
            Claim claim = locked.get();
            // Once a table was renamed, a new one may have come under its old name.
            boolean renamed = !MARK.matcher(claim.draft().table()).lookingAt() && drafting.has(session, claim.target());
            if (!renamed && drafting.has(session, claim.draft())) {
                try (Session side = session.sibling()) {
                    Optional<TableName> spare =
                            Optional.of(hiddenName(claim.target())).filter(any -> claim.replaces());
                    drafting.putInPlace(side, claim.draft(), claim.target(), spare);
                }
            }
            claims.delete(session, schema, id);
        }
        session.connection().commit();
    }

    private TableName hiddenName(TableName name) {
        String unique = UUID.randomUUID().toString().substring(0, 8);
        String whole = PREFIX + "_" + claims.idOf(name) + unique + "_" + name.table();
        String fitting = whole.substring(0, Math.min(whole.length(), drafting.longestName()));
        return new TableName(name.schema(), fitting.stripTrailing());
    }

    private UnavailableException alteredByAnother(String doing) {
        return new UnavailableException(session.failures().sentence(doing, "another has altered it at the same time."));
    }

    private UnavailableException madeByAnother(Claim claim) {
        return new UnavailableException(session.failures()
                .sentence(
                        "create table " + claim.target().table(),
                        "another transaction is making it at the same time."));
    }
}
