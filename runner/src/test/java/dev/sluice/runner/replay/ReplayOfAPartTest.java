package dev.sluice.runner.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A replay leaves in the target what the rest of its input, or of its batch, has put there. */
class ReplayOfAPartTest extends EngineFixture {
    private static final String PARK = "on-error-action: park";
    private static final String TRUNCATE = "target-operation: truncate";

    @BeforeEach
    void refuseNoName() {
        site.sql("create table people (id integer, name text not null)");
        site.sql("insert into people values (9, 'Old')");
    }

    @Test
    void rejectedRowsAreAddedToTheRest() {
        site.write("inbox/a.csv", "id,name\n1,Ada\n2,\n");
        runs.run(job(PARK, "", store(TRUNCATE + ", max-rejected-records: 1")));

        mendAndReplay("id,name,line,error\n2,Bo,3,\n");

        assertThat(ids()).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "batch"})
    void rejectedRowsDoNotGoOnToStepsThatHadTheirWholeInput(String type) {
        site.write("inbox/a.csv", "id,name\n1,Ada\n2,\n");
        runs.run(job(
                PARK,
                "",
                store("max-rejected-records: 1, output-type: inputs, processing-type: " + type),
                "{operation: insert, arguments: {target-data-uri: later@db}}"));

        mendAndReplay("id,name,line,error\n2,Bo,3,\n");

        assertThat(ids()).containsExactly("9", "1", "2");
        assertThat(idsIn("later")).containsExactly("1", "2");
    }

    @Test
    void aPieceIsAddedToTheOthersEvenIfItWasTheFirst() {
        site.write("inbox/a.csv", "id,name\n2,\n1,Ada\n");
        runs.run(job(PARK, "", "{operation: split}", store(TRUNCATE + ", processing-type: stream")));

        mendAndReplay("id,name\n2,Bo\n");

        assertThat(ids()).containsExactly("1", "2");
    }

    @Test
    void theCulpritOfABatchIsAddedToTheOthers() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/b.csv", BAD);
        runs.run(job(PARK, "", store(TRUNCATE)));

        mendAndReplay(OTHER);

        assertThat(ids()).containsExactly("1", "2", "3");
    }

    @Test
    void anOnlyInputStillEmptiesItsTarget() {
        site.write("inbox/b.csv", BAD);
        runs.run(job(PARK, "", store(TRUNCATE)));

        mendAndReplay(OTHER);

        assertThat(ids()).containsExactly("3");
    }

    @Test
    void theDocumentOfAPieceIsAddedToTheFileOfTheOthers() {
        site.write("inbox/a.csv", "id,name\n1,Ada\n0,Bo\n");
        String template = "{operation: template, arguments: {engine: tera, target-data-uri: all.txt@out,"
                + " template-inline: {media-type: text, content: '{{ name }}{% if id == 0 %}{{ missing }}{% endif %};'}}}";
        runs.run(job(PARK, "", "{operation: split}", template));

        mendAndReplay("id,name\n2,Bo\n");

        assertThat(site.read("out/all.txt")).isEqualTo("Ada;Bo;");
    }

    private void mendAndReplay(String mended) {
        site.write(parkedPaths().get(0), mended);
        TestSite.Result replay = site.sluice("parked", "replay", "--all");
        assertThat(replay.exitCode()).as(replay.err()).isZero();
    }
}
