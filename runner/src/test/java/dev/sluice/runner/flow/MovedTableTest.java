package dev.sluice.runner.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A renamed table keeps its default, and a copy does not, which tells the two apart. */
class MovedTableTest extends EngineFixture {
    private static final String MOVE = "{operation: move, arguments: {target-data-uri: b@db}}";

    @BeforeEach
    void makeSource() {
        site.sql("create table a (id int default 7)");
        site.sql("insert into a values (1)");
    }

    @Test
    void theLastStepRenamesIt() {
        assertThat(runs.run(jobOn("a@db", "", "", MOVE)).error()).isEmpty();

        site.sql("insert into b default values");
        assertThat(idsIn("b")).containsExactly("1", "7");
        assertThat(idsIn("a")).isEmpty();
    }

    @Test
    void itIsStillThereWhenALaterStepFails() {
        assertThat(runs.run(jobOn("a@db", "", "", MOVE, "{operation: error}")).error())
                .isPresent();

        assertThat(idsIn("a")).containsExactly("1");
    }

    @Test
    void itIsStillThereToBeArchived() {
        assertThat(runs.run(jobOn("a@db", "", "on-success: archive", MOVE)).error())
                .isEmpty();

        assertThat(site.read("home/archive/job/a.csv")).isEqualTo("id\n1\n");
        assertThat(idsIn("b")).containsExactly("1");
        assertThat(idsIn("a")).isEmpty();
    }
}
