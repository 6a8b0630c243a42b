package dev.sluice.runner.journal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.runner.journal.FileClaims;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.journal.sql.Locations;
import dev.sluice.runner.journal.sql.SqlJournal;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The journal in {@code data-home}. Its claims are locks on files beside it, which end with their process. */
public final class SqliteJournal extends SqlJournal {
    private final SqliteDatabase database;
    private final FileClaims claims;
    private volatile @Nullable String id;

    private SqliteJournal(SqliteDatabase database, Path dataHome, Clock clock) {
        super(database, clock, Locations.SAME);
        this.database = database;
        this.claims = new FileClaims(dataHome.resolve("locks"));
    }

    /** Touches nothing until it is first used, so that a command that needs no journal does not pay for one. */
    public static Journal in(Path dataHome, Clock clock) {
        return new SqliteJournal(new SqliteDatabase(dataHome.resolve("journal.sqlite")), dataHome, clock);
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
    public Optional<Claim> claimService() {
        return claimed("service");
    }

    @Override
    public Tenure tenure(Lane lane) {
        return new LockedTenure(
                this,
                lane,
                () -> claimed("lane-" + UUID.nameUUIDFromBytes(lane.key().getBytes(UTF_8))));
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
