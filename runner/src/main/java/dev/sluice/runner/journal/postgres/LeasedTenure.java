package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Receipt;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.journal.postgres.FencedDatabase.Fence;
import dev.sluice.runner.journal.sql.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A row of the table {@code claim}, which the {@link Heartbeat} renews. */
final class LeasedTenure implements Tenure {
    private static final Logger LOG = LoggerFactory.getLogger(LeasedTenure.class);

    private static final String RIVALS =
            "select id || expires::text from claim where lane = ? and id <> ? and not (shared and ?)";
    private static final String CLAIM = """
            insert into claim values (?, ?, ?, now() + ? * interval '1 millisecond')
            on conflict (id) do update set expires = excluded.expires""";

    private static final String ORPHANS = """
            with orphan_delivery as (select id, term from delivery
                where lane = ? and not exists (select from claim where claim.id = holder)),
            orphan_parking as (select id, term from parked
                where state in ('staged', 'expected') and lane = ?
                    and not exists (select from claim where claim.id = holder)),
            orphan as (select term from orphan_delivery union all select term from orphan_parking)
            """;

    /** One statement, so that all that a run held goes to one other: a window cannot be divided. */
    private static final String ADOPT = ORPHANS + """
            , adopted as (update delivery set holder = default, term = (select max(term) + 1 from orphan)
                where id in (select id from orphan_delivery))
            update parked set holder = default, term = (select max(term) + 1 from orphan)
            where id in (select id from orphan_parking)""";

    private static final String TERM = """
            select greatest(0,
                (select max(term) from delivery where id = unit),
                (select max(term) from delivery where archive_unit = unit),
                (select max(term) from window_member m join delivery d on d.id = m.delivery where window_id = unit),
                (select max(term) from parked where write_unit = unit),
                (select term from replay_term where replay_term.lane = claim.lane))
            from claim, (values (?)) given (unit) where claim.id = ?""";

    private final Lane lane;
    private final Node node;
    private final FencedDatabase database;
    private final Journal journal;

    /** It stays until it is granted, so that a claim whose answer was lost is not its own rival. */
    private String nextId = newId();

    private Set<String> rivalsSeen = Set.of();
    private boolean mayHaveAdopted;
    private volatile Grant.Moment nextDoubt = Grant.Moment.after(Duration.ZERO);

    LeasedTenure(Lane lane, Node node, FencedDatabase database, Journal journal) {
        this.lane = lane;
        this.node = node;
        this.database = database;
        this.journal = journal;
    }

    @Override
    public Lane lane() {
        return lane;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public Verdict acquire(boolean shared) {
        if (database.fence().isPresent()) {
            return Verdict.GRANTED;
        }
        Grant grant = new Grant(nextId, Grant.Moment.after(node.times().validity()));
        Set<String> rivals = database.read(sql -> rivals(sql, shared));
        // Not before, since its time limits are too short for setting the journal up.
        node.heartbeat().start();
        if (rivals.isEmpty()) {
            rivals = database.transact(sql -> claimUnlessRivalled(sql, shared));
        }
        // A rival that is new, or has renewed its claim, is alive.
        boolean alive = !rivalsSeen.isEmpty() && !rivalsSeen.containsAll(rivals);
        rivalsSeen = rivals;
        if (!rivals.isEmpty()) {
            return alive ? Verdict.REFUSED : Verdict.UNDECIDED;
        }
        nextId = newId();
        database.setFence(Optional.of(new Fence(lane, grant)));
        node.heartbeat().renew(grant);
        return Verdict.GRANTED;
    }

    @Override
    public boolean takeOver() {
        if (!mayHaveAdopted
                && !database.read(sql -> sql.findsAny(ORPHANS + "select from orphan limit 1", lane, lane))) {
            return false;
        }
        // It stays set if the answer is lost.
        mayHaveAdopted = true;
        database.write(sql -> {
            database.takeTurn(sql, lane);
            sql.update(ADOPT, lane, lane);
        });
        mayHaveAdopted = false;
        return true;
    }

    @Override
    public Receipt.Lease leaseOn(String unit) {
        return database.fence().map(fence -> leaseOn(unit, fence)).orElse(Receipt.Lease.PERMANENT);
    }

    @Override
    public void check() {
        database.fence().ifPresent(fence -> {
            if (fence.grant().isInDoubt() && nextDoubt.hasPassed() && !isLost()) {
                nextDoubt = Grant.Moment.after(node.times().pulse());
            }
            if (fence.grant().isLost()) {
                throw fence.lost();
            }
        });
    }

    @Override
    public void requireHeld() {
        database.fence()
                .filter(fence -> fence.grant().isInDoubt() || fence.grant().isLost())
                .ifPresent(this::confirm);
    }

    @Override
    public boolean isLost() {
        try {
            database.fence().ifPresent(this::confirm);
            return false;
        } catch (LeaseLostException lost) {
            return true;
        } catch (SluiceException unknown) {
            return false;
        }
    }

    /** What the run still has open is free to be taken over at once. */
    @Override
    public void close() {
        database.fence().map(Fence::grant).ifPresent(grant -> {
            database.setFence(Optional.empty());
            node.heartbeat().drop(grant);
            try {
                node.sessions().autoCommit(sql -> sql.update("delete from claim where id = ?", grant.id()));
            } catch (SluiceException failure) {
                LOG.debug("A claim is left to expire.", failure);
            }
        });
    }

    private Receipt.Lease leaseOn(String unit, Fence fence) {
        return new Receipt.Lease() {
            @Override
            public void confirm() {
                LeasedTenure.this.confirm(fence);
            }

            @Override
            public int term() {
                return database
                        .read(sql -> sql.list(
                                TERM, row -> row.getInt(1), unit, fence.grant().id()))
                        .stream()
                        .findFirst()
                        .orElseThrow(fence::lost);
            }
        };
    }

    /** Nothing of a claim is taken over until its row is gone, whatever its time says. */
    private void confirm(Fence fence) {
        if (fence.grant().isLost()
                || !database.read(sql -> sql.findsAny(
                        "select from claim where id = ?", fence.grant().id()))) {
            throw fence.lost();
        }
    }

    private Set<String> claimUnlessRivalled(Sql sql, boolean shared) throws SQLException {
        database.takeTurn(sql, lane);
        Set<String> rivals = rivals(sql, shared);
        if (rivals.isEmpty()) {
            sql.update(CLAIM, nextId, lane, shared, node.times().validity().toMillis());
        }
        return rivals;
    }

    private Set<String> rivals(Sql sql, boolean shared) throws SQLException {
        return Set.copyOf(sql.list(RIVALS, row -> row.getString(1), lane, nextId, shared));
    }

    private static String newId() {
        return UUID.randomUUID().toString();
    }
}
