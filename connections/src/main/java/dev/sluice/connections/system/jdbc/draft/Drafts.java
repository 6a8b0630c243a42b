package dev.sluice.connections.system.jdbc.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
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
    private static final String CLAIMS = "sluice_drafts";

    private final Session session;
    private final Dialect dialect;
    private final Drafting drafting;
    private final Map<TableName, Claim> made = new HashMap<>();
    private boolean altered;

    private record Claim(TableName draft, TableName target, boolean replaces) {}

    public Drafts(Session session, Dialect dialect, Drafting drafting) {
        this.session = session;
        this.dialect = dialect;
        this.drafting = drafting;
    }

    @Override
    public TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException {
        String id = claimId(name);
        TableName draft = hiddenName(name);
        Claim earlier = made.get(name);
        Claim claim = new Claim(draft, name, earlier == null ? replaced.isPresent() : earlier.replaces());
        made.put(name, claim);

        String claims = claimsOf(name.schema());
        try (Session side = session.sibling()) {
            drafting.requireRenamable(side, draft, name);
            createClaims(side, name.schema());
            if (earlier != null) {
                session.execute("delete from " + claims + " where id = ?", id);
            }
            stake(id, claim);
            requirePlace(claim);
            dialect.create(side, draft, schema);
        }
        return draft;
    }

    @Override
    public void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        altered = true;
        new Alterations(session, dialect, drafting).alter(table, old, column);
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
            createClaims(side, to.schema());
        }
        stake(claimId(to), claim);
        stake(claimId(from), claim);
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
    }

    @Override
    public boolean needsSettling() {
        return altered || !made.isEmpty();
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
        Matcher mark = MARK.matcher(name.table());
        if (name.table().equals(CLAIMS)) {
            for (String id : session.query("select id from " + claimsOf(name.schema()), row -> row.getString(1))) {
                publish(name.schema(), id);
            }
        } else if (name.table().equals(Alterations.NOTES)) {
            new Alterations(session, dialect, drafting).settle(name.schema());
        } else if (mark.lookingAt() && !drafting.isClaimed(session, claimsOf(name.schema()), mark.group(1))) {
            try (Session side = session.sibling()) {
                side.execute("drop table if exists " + dialect.quote(name));
            }
        }
    }

    /** Waits for another transaction that has claimed the name. */
    private void stake(String id, Claim claim) throws SQLException {
        try {
            session.execute(
                    "insert into " + claimsOf(claim.target().schema()) + " values (?, ?, ?, ?)",
                    id,
                    claim.draft().table(),
                    claim.target().table(),
                    claim.replaces());
        } catch (SQLException e) {
            if (drafting.isTaken(e)) {
                throw madeByAnother(claim);
            }
            throw e;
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
        String claims = claimsOf(schema);
        String lock = "select draft, target, replaces from " + claims + " where id = ? for update";
        for (Claim claim : session.query(lock, row -> claim(schema, row), id)) {
            // Once a table was renamed, a new one may have come under its old name.
            boolean renamed = !MARK.matcher(claim.draft().table()).lookingAt() && drafting.has(session, claim.target());
            if (!renamed && drafting.has(session, claim.draft())) {
                try (Session side = session.sibling()) {
                    Optional<TableName> spare =
                            Optional.of(hiddenName(claim.target())).filter(any -> claim.replaces());
                    drafting.putInPlace(side, claim.draft(), claim.target(), spare);
                }
            }
            session.execute("delete from " + claims + " where id = ?", id);
        }
        session.connection().commit();
    }

    private TableName hiddenName(TableName name) {
        String unique = UUID.randomUUID().toString().substring(0, 8);
        String whole = PREFIX + "_" + claimId(name) + unique + "_" + name.table();
        String fitting = whole.substring(0, Math.min(whole.length(), drafting.longestName()));
        return new TableName(name.schema(), fitting.stripTrailing());
    }

    private UnavailableException madeByAnother(Claim claim) {
        return new UnavailableException(session.failures()
                .sentence(
                        "create table " + claim.target().table(),
                        "another transaction is making it at the same time."));
    }

    private String claimId(TableName name) {
        return UUID.nameUUIDFromBytes(dialect.quote(name).getBytes(UTF_8))
                .toString()
                .replace("-", "");
    }

    private void createClaims(Session side, String schema) throws SQLException {
        side.execute("create table if not exists " + claimsOf(schema)
                + " (id varchar(32) primary key, draft varchar(256), target varchar(256), replaces boolean)"
                + dialect.tableOptions(side));
    }

    private String claimsOf(String schema) {
        return dialect.quote(new TableName(schema, CLAIMS));
    }

    private static Claim claim(String schema, ResultSet row) throws SQLException {
        return new Claim(
                new TableName(schema, row.getString(1)), new TableName(schema, row.getString(2)), row.getBoolean(3));
    }
}
