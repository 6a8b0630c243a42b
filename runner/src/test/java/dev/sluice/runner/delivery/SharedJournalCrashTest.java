package dev.sluice.runner.delivery;

import dev.sluice.runner.testing.TestSite;

/** The same crashes, with the journal in the database that is also a target. */
class SharedJournalCrashTest extends CrashTest {

    @Override
    void chooseJournal(TestSite on) {
        on.setting("journal", "pg");
    }
}
