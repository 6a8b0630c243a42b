package dev.sluice.runner.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.parking.ParkingLot;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import org.junit.jupiter.api.Test;

class ParkingTablesTest extends EngineFixture {

    @Test
    void aTableThatHadRowsOfItsOwnIsNeitherReplayedNorDropped() {
        site.sql("create table a (id integer, name text)");
        site.sql("insert into a values (9, 'Own')");
        parkInSchema(GOOD, "check");
        parkInSchema(OTHER, "check");

        TestSite.Result replay = site.sluice("parked", "replay", "--all");
        assertThat(replay.exitCode()).isOne();
        assertThat(replay.out() + replay.err()).contains("held rows before");

        assertThat(site.sluice("parked", "discard", "1", "2").exitCode()).isZero();
        assertThat(idsIn("a")).containsExactly("9", "1", "2", "3");
    }

    @Test
    void rowsThatFailedAtAnotherStepDoNotJoinTheTable() {
        parkInSchema(GOOD, "check");
        parkInSchema(OTHER, "later");

        assertThat(idsIn("a")).containsExactly("1", "2");
        assertThat(parkedNames()).containsExactly("a.csv");
    }

    @Test
    void rowsDoNotJoinATableDuringAReplay() {
        parkInSchema(GOOD, "check");
        try (Tenure replaying = site.site().environment().journal().tenure(Lane.replaysOf("job"))) {
            ParkingLot.claim(replaying);
            parkInSchema(OTHER, "check");
        }

        assertThat(idsIn("a")).containsExactly("1", "2");
        assertThat(parkedNames()).containsExactly("a.csv");
    }

    private void parkInSchema(String content, String failingStep) {
        site.write("inbox/a.csv", content);
        String fails = "{name: " + failingStep + ", operation: error}";
        assertThat(runs.run(job("on-error-action: park, parking-data-uri: '@db'", STREAM, fails))
                        .error())
                .isEmpty();
    }
}
