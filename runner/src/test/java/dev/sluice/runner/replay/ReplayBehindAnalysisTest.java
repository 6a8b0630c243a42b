package dev.sluice.runner.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayBehindAnalysisTest extends EngineFixture {
    private static final String PARK = "on-error-action: park";
    private static final String ALL =
            "{name: all, operation: sql, arguments: {query: 'select * from input order by id'}}";

    private static final String STAGED = """
            {name: each, for-each: {in: "['first', 'people', 'last']"}, steps: [\
            {operation: insert, arguments: {target-data-uri: 'stage_{{ item }}@db', processing-type: batch}}, \
            {operation: insert, arguments: {target-data-uri: '{{ item }}@db', processing-type: batch}}]}""";

    @BeforeEach
    void refuseTheFirstPerson() {
        site.write("inbox/a.csv", GOOD);
        site.sql("create table people (id integer check (id > 1), name text)");
    }

    @Test
    void aConditionOnATableHoldsAsItDidThen() {
        String guarded = "{operation: insert, when: all.data and all.data | length == 2,"
                + " arguments: {target-data-uri: people@db}}";
        runs.run(job(PARK, "", ALL, guarded));
        assertThat(replay().exitCode()).isOne();
        site.sql("drop table people");

        assertThat(replay().exitCode()).isZero();

        assertThat(ids()).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{operation: notify, when: all.data.0.id == 1, arguments: {message: x}}",
                "{operation: aggregate, arguments: {source: all.data, aggregations: [{name: n, op: count}]}}"
            })
    void aStepThatReadsTheRowsOfATableSaysWhatToDo(String reader) {
        runs.run(job(PARK, "", ALL, STORE_WINDOW, reader));
        site.sql("drop table people");

        assertThat(replay().err()).contains("not kept for a replay", "--from-start");

        assertThat(parkedNames()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{in: all.data, column: id}", "{in: '[1, 2]'}"})
    void whatOneRoundComputedIsReplayedInThatRoundAlone(String loop) {
        String one = "{operation: sql, arguments: {query: 'select {{ item }} as id, min(name) as name from input'}}";
        String group = "{name: each, for-each: " + loop + ", steps: [" + one + ", " + STORE_WINDOW + "]}";
        runs.run(job(PARK, "", ALL, group, "{operation: insert, arguments: {target-data-uri: seen@db}}"));
        assertThat(replay().exitCode()).isOne();
        site.sql("drop table people");

        assertThat(replay().exitCode()).isZero();

        assertThat(ids()).containsExactly("1");
        assertThat(idsIn("seen")).containsExactly("1", "2");
    }

    @Test
    void anInputOfTheGroupGoesOnToTheRoundsThatItMissed() {
        String insert = "{operation: insert, arguments: {target-data-uri: '{{ item }}@db'}}";
        String group = "{name: each, for-each: {in: \"['first', 'people', 'last']\"}, steps: [" + insert + "]}";
        runs.run(job(PARK, "", group));
        site.sql("drop table people");

        assertThat(replay().exitCode()).isZero();

        assertThat(List.of(idsIn("first"), ids(), idsIn("last"))).containsOnly(List.of("1", "2"));
    }

    @Test
    void theRoundsAfterAFailedTargetGetTheSourcesThatTheyMissed() {
        site.write("inbox/b.csv", "id,name\n3,Cy\n");
        site.sql("create table stage_people (id integer, name text)");
        site.sql("insert into stage_people values (9, 'Old')");
        runs.run(job(PARK, "", STAGED, "{operation: insert, arguments: {target-data-uri: seen@db}}"));
        assertThat(replay().exitCode()).isOne();
        site.sql("drop table people");

        assertThat(replay().exitCode()).isZero();

        assertThat(ids()).containsExactly("9", "1", "2", "3");
        assertThat(List.of(idsIn("first"), idsIn("stage_last"), idsIn("seen"))).containsOnly(List.of("1", "2", "3"));
    }

    @Test
    void theRoundsAfterAFailedTargetGetTheTargetThatTheirGroupWasGiven() {
        site.sql("create table stage_people (id integer, name text)");
        site.sql("insert into stage_people values (9, 'Old')");
        String outer = "{name: outer, for-each: {in: '[1, 2]', as: n}, steps: ["
                + "{operation: insert, arguments: {target-data-uri: 'raw_{{ n }}@db'}}, " + STAGED + "]}";
        site.sql("create table raw_1 (id integer, name text)");
        site.sql("insert into raw_1 values (8, 'Raw')");
        runs.run(job(PARK, "", outer));
        site.sql("drop table people");

        assertThat(replay().exitCode()).isZero();

        assertThat(idsIn("raw_2")).containsExactly("1", "2");
        assertThat(idsIn("stage_last")).containsExactly("8", "1", "2", "1", "2");
    }

    private TestSite.Result replay() {
        return site.sluice("parked", "replay", "--all");
    }
}
