package dev.sluice.runner.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A piece of a split bears the address of its source, which no step may take it for. */
class PiecesAreNotTheirSourceTest extends EngineFixture {

    @BeforeEach
    void fillTable() {
        site.sql("create table t (id integer)");
        site.sql("insert into t values (1), (2)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record-count: 1", "by-columns: [id]"})
    void distinctLetsEachThrough(String split) {
        run(split, "{operation: distinct}, {operation: insert, arguments: {target-data-uri: u@db}}");

        assertThat(idsIn("u")).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record-count: 1", "by-columns: [id]"})
    void dropRefusesThem(String split) {
        assertThat(run(split, "{operation: drop}").err()).contains("not a file or a whole table");

        assertThat(idsIn("t")).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record-count: 1", "by-columns: [id]"})
    void theyAreNotWrittenBackToIt(String split) {
        assertThat(run(split, "{operation: insert, arguments: {target-data-uri: t@db, source-operation: drop}}")
                        .err())
                .contains("is its own source");

        assertThat(idsIn("t")).containsExactly("1", "2");
    }

    private TestSite.Result run(String split, String steps) {
        Path file = site.deploy(
                "job",
                "steps: [{operation: select, arguments: {data-selector: t@db}}," + " {operation: split, arguments: {"
                        + split + "}}, " + steps + "]");
        return site.sluice("run", file.toString(), "--quiet");
    }
}
