package dev.sluice.runner.journal.postgres;

import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.sql.Database;
import dev.sluice.runner.journal.sql.Sql;
import java.sql.SQLException;
import java.util.Optional;

/** The journal's tables as one run sees them. Under a claim, each write first makes sure that the claim is there. */
final class FencedDatabase implements Database {
    /** The lock keeps the claim from being deleted until the write has ended, but not from being renewed. */
    private static final String FENCE =
            "select set_config('sluice.holder', id, true) from claim where id = ? for key share";

    private final Sessions sessions;
    private volatile Optional<Fence> fence = Optional.empty();

    record Fence(Lane lane, Grant grant) {

        LeaseLostException lost() {
            grant.markLost();
            return new LeaseLostException(lane);
        }
    }

    FencedDatabase(Sessions sessions) {
        this.sessions = sessions;
    }

    Optional<Fence> fence() {
        return fence;
    }

    void setFence(Optional<Fence> newFence) {
        fence = newFence;
    }

    @Override
    public <T> T read(Work<T> work) {
        return sessions.autoCommit(work);
    }

    @Override
    public <T> T transact(Work<T> work) {
        Optional<Fence> under = fence;
        return sessions.transact(sql -> {
            if (under.isPresent() && !sql.findsAny(FENCE, under.get().grant().id())) {
                throw under.get().lost();
            }
            return work.apply(sql);
        });
    }

    /** A claim's id is a UUID of this node's own making. */
    @Override
    public String isOwn() {
        return fence.map(under -> "holder = '" + under.grant().id() + "'").orElse("true");
    }

    @Override
    public void takeTurn(Sql sql, Lane lane) throws SQLException {
        sql.findsAny("select pg_advisory_xact_lock(hashtext(?), hashtext(?))", Migrations.SCHEMA, lane.key());
    }
}
