package dev.sluice.runner.delivery;

import dev.sluice.connections.config.Shape;
import dev.sluice.runner.testing.TestSite;
import java.util.List;
import org.junit.jupiter.params.provider.Arguments;

/** The same crashes, with the journal in the database that is also a target. */
class SharedJournalCrashTest extends CrashTest {

    @Override
    void chooseJournal(TestSite on) {
        on.setting("journal", "pg");
    }

    /** What differs between targets does not depend on the journal, so each shape and way of settling comes once. */
    @Override
    List<Arguments> everyTargetInEveryShape() {
        return List.of(
                Arguments.of(Target.POSTGRESQL, Shape.TWO_TARGETS, "drop"),
                Arguments.of(Target.NEW_FILE, Shape.WINDOW, "archive"),
                Arguments.of(Target.APPENDED_FILE, Shape.STREAM_STEP, "keep"));
    }
}
