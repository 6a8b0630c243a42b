package dev.sluice.runner.journal.sql;

import dev.sluice.runner.journal.Cursors;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.RunHistory;
import java.time.Clock;

/** The parts of a journal that are the same in every database. */
public abstract class SqlJournal implements Journal {
    private final Database database;
    private final Clock clock;
    private final Locations locations;

    protected SqlJournal(Database database, Clock clock, Locations locations) {
        this.database = database;
        this.clock = clock;
        this.locations = locations;
    }

    @Override
    public final DeliveryLog deliveries(Lane lane) {
        return new SqlDeliveries(database, lane, clock);
    }

    @Override
    public final Intents intents(Lane lane) {
        return new SqlIntents(database, lane);
    }

    @Override
    public final KeptRegister kept(String pipeline) {
        return new SqlKept(database, pipeline, clock);
    }

    @Override
    public final ParkingRegister parking() {
        return new SqlParking(database, locations);
    }

    @Override
    public final Cursors cursors() {
        return new SqlCursors(database);
    }

    @Override
    public final RunHistory runs() {
        return new SqlRuns(database);
    }
}
