package dev.sluice.runner.journal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.runner.journal.Cursors;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.RunHistory;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The journal in {@code data-home}. Its claims are locks on files beside it, which end with their process. */
public final class SqliteJournal implements Journal {
    private final Database database;
    private final FileClaims claims;
    private final Clock clock;
    private volatile @Nullable String id;

    private SqliteJournal(Path dataHome, Clock clock) {
        this.database = new Database(dataHome.resolve("journal.sqlite"));
        this.claims = new FileClaims(dataHome.resolve("locks"));
        this.clock = clock;
    }

    /** Touches nothing until it is first used, so that a command that needs no journal does not pay for one. */
    public static Journal in(Path dataHome, Clock clock) {
        return new SqliteJournal(dataHome, clock);
    }

    @Override
    public String id() {
        String known = id;
        if (known == null) {
            known = database.read(sql -> sql.list("select id from journal", row -> row.getString(1)))
                    .get(0);
            id = known;
        }
        return known;
    }

    @Override
    public DeliveryLog deliveries(Lane lane) {
        return new SqliteDeliveries(database, lane, clock);
    }

    @Override
    public Intents intents(Lane lane) {
        return new SqliteIntents(database, lane);
    }

    @Override
    public KeptRegister kept(String pipeline) {
        return new SqliteKept(database, pipeline, clock);
    }

    @Override
    public ParkingRegister parking() {
        return new SqliteParking(database);
    }

    @Override
    public Cursors cursors() {
        return new SqliteCursors(database);
    }

    @Override
    public RunHistory runs() {
        return new SqliteRuns(database);
    }

    @Override
    public Optional<Claim> claimService() {
        return claimed("service");
    }

    @Override
    public Optional<Claim> claim(Lane lane) {
        return claimed("lane-" + UUID.nameUUIDFromBytes(lane.key().getBytes(UTF_8)));
    }

    @Override
    public void close() {
        database.close();
    }

    /** Opens the journal first, so that one from a newer Sluice is refused before anything beside it is touched. */
    private Optional<Claim> claimed(String name) {
        id();
        return claims.claim(name);
    }
}
