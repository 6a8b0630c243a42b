package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.jdbc.SharedDatabase;
import dev.sluice.runner.journal.FileClaims;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.journal.sql.SqlJournal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The journal in the schema {@code sluice_journal} of a PostgreSQL database, which any number of nodes may share. */
public final class PostgresJournal extends SqlJournal {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresJournal.class);

    private final Node node;
    private final FencedDatabase database;

    private PostgresJournal(Node node, FencedDatabase database) {
        super(database, node.clock(), node.home());
        this.node = node;
        this.database = database;
    }

    /**
     * Touches nothing until it is first used.
     *
     * @param all every connection of the site, none of which has been used yet
     */
    public static Journal on(Connection connection, List<Connection> all, Duration lease, Path dataHome, Clock clock) {
        if (!(connection instanceof SharedDatabase server && server.isPostgres())) {
            throw new InvalidException(
                    "The journal cannot be kept on " + connection.name() + ", which is not PostgreSQL.");
        }
        String id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
        List<SharedDatabase> databases = all.stream()
                .filter(SharedDatabase.class::isInstance)
                .map(SharedDatabase.class::cast)
                .toList();
        databases.forEach(each -> each.signAs(id));
        LeaseTimes times = new LeaseTimes(lease);
        Heartbeat heartbeat = new Heartbeat(
                id, Sessions.forRenewals(connection.name(), server, times), times, new Evictions(server, databases));
        Sessions sessions = Sessions.forWork(connection.name(), server, times);
        Node node = new Node(sessions, heartbeat, times, new DataHome(dataHome), clock, new AtomicReference<>());
        return new PostgresJournal(node, new FencedDatabase(sessions));
    }

    @Override
    public String id() {
        String known = node.journalId().get();
        if (known == null) {
            known = database.read(sql -> sql.list("select id from journal", row -> row.getString(1)))
                    .get(0);
            node.journalId().set(known);
        }
        return known;
    }

    @Override
    public Optional<Peers> peers() {
        return Optional.of(new PostgresPeers(database, node));
    }

    /** A journal from a newer Sluice is refused here. One that is down is waited for by each pipeline. */
    @Override
    public Optional<Claim> claimService() {
        try {
            id();
        } catch (UnavailableException outage) {
            LOG.warn("The pipelines wait for the journal. {}", outage.getMessage());
        }
        return new FileClaims(node.home().folder().resolve("locks")).claim("service");
    }

    @Override
    public Tenure tenure(Lane lane) {
        FencedDatabase own = new FencedDatabase(node.sessions());
        return new LeasedTenure(lane, node, own, new PostgresJournal(node, own));
    }

    @Override
    public void close() {
        node.heartbeat().close();
        node.sessions().close();
    }
}
