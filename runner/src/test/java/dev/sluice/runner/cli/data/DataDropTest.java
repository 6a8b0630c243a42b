package dev.sluice.runner.cli.data;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite.Result;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DataDropTest extends EngineFixture {
    private static final Result QUIET = new Result(0, "", "");

    @BeforeEach
    void makeTables() {
        site.sql("create table client (id int primary key)");
        site.sql("create table bill (client int references client)");
        site.sql("insert into client values (1)");
        site.sql("insert into bill values (1)");
    }

    @Test
    void filesAreDroppedOrEmptiedWithoutATrace() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/b.bin", GOOD);

        assertThat(site.sluice("data", "truncate", "*@inbox")).isEqualTo(QUIET);
        assertThat(site.read("inbox/a.csv")).isEmpty();
        assertThat(site.sluice("data", "drop", "*@inbox")).isEqualTo(QUIET);
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aTableThatOthersNeedGoesOnlyWithCascade() {
        Result refused = site.sluice("data", "truncate", "client@db");
        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.err()).contains("bill", "cascade");

        assertThat(site.sluice("data", "truncate", "--cascade", "client@db")).isEqualTo(QUIET);
        assertThat(site.sql("select * from bill")).isEmpty();
        assertThat(site.sluice("data", "drop", "client@db", "--cascade")).isEqualTo(QUIET);
        assertThat(site.sluice("data", "list", "*@db", "-a", "name", "--format", "csv")
                        .out())
                .isEqualTo("name\nbill\n");
    }

    @Test
    void aViewThatNoLongerWorksCanBeDropped() {
        site.sql("create view broken as select * from gone");

        assertThat(site.sluice("data", "drop", "broken@db")).isEqualTo(QUIET);
    }

    @Test
    void onlyAListOfWildcardsMayBeEmpty() {
        assertThat(site.sluice("data", "list", "x*@db", "--format=jsonl")).isEqualTo(QUIET);
        assertThat(site.sluice("data", "list", "x@db").exitCode()).isEqualTo(1);
        assertThat(site.sluice("data", "drop", "x*@db").exitCode()).isEqualTo(1);
        assertThat(site.sluice("data", "drop", "x*@db", "--strict-selection", "false"))
                .isEqualTo(QUIET);
    }

    @Test
    void settlementHasNothingToSayOfWhatAStepDropped() {
        site.write("inbox/a.csv", GOOD);

        assertThat(run("[ '*@db', '*@inbox' ], on-success: drop", "drop")).isEqualTo(QUIET);

        assertThat(site.sql("select name from sqlite_master")).isEmpty();
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aFileStaysWhenALaterStepFails() {
        site.write("inbox/a.csv", GOOD);

        assertThat(run("'*@inbox'", "drop", "error").exitCode()).isEqualTo(1);

        assertThat(site.read("inbox/a.csv")).isEqualTo(GOOD);
    }

    @Test
    void computedRowsCannotBeDroppedInPlaceOfTheirSources() {
        site.write("inbox/a.csv", GOOD);

        assertThat(run("'*@inbox'", "list", "drop").err()).contains("nothing to drop");

        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    @Test
    void aTableInMemoryIsEmptied() {
        Result result = run(
                "client@db", "transfer, args: {target-data-uri: t@memory}", "truncate", "print, args: {format: csv}");

        assertThat(result).isEqualTo(new Result(0, "id\n", ""));
    }

    private Result run(String selector, String... operations) {
        String steps =
                Stream.of(operations).map(each -> "- {op: " + each + "}\n").collect(joining());
        Path manifest = site.deploy("job", "steps:\n- {op: select, args: {data-selector: " + selector + "}}\n" + steps);
        return site.sluice("run", "--quiet", manifest.toString());
    }
}
