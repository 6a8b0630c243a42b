package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ManifestAsTargetTest extends EngineFixture {
    private static final String SEMICOLONS = "kind: csv\nspec: {data-def: {delimiter-character: ';'}}\n";

    @BeforeEach
    void writeSource() {
        site.write("a.csv", GOOD);
    }

    @Test
    void aTransferWritesWhatTheManifestDescribesAndADiffReadsIt() {
        site.write("out/books--csv.yml", SEMICOLONS);

        site.sluice("data", "replace", "a.csv", "books--csv.yml@out");

        assertThat(site.read("out/books.csv")).isEqualTo(GOOD.replace(',', ';'));
        assertThat(site.read("out/books--csv.yml")).isEqualTo(SEMICOLONS);
        assertThat(site.sluice("data", "diff", "a.csv", "books--csv.yml@out").exitCode())
                .isZero();
    }

    @Test
    void itMayDescribeATableWithItsKey() {
        site.write("t--resource.yml", "kind: resource\nspec: {data-uri: t@db, data-def: {primary-columns: [id]}}");

        site.sluice("data", "upsert", "a.csv", "t--resource.yml");
        site.sluice("data", "upsert", "a.csv", "t--resource.yml");

        assertThat(idsIn("t")).containsExactly("1", "2");
    }

    @Test
    void aYamlTargetOfAnyOtherNameIsOnlyAFile() {
        site.write("out/books.yml", SEMICOLONS);

        site.sluice("data", "replace", "a.csv", "books.yml@out");

        assertThat(site.files("out")).containsExactly("books.yml");
        assertThat(site.read("out/books.yml")).startsWith("- id: 1");
    }

    @Test
    void whatIsRunCannotBeWritten() {
        site.write("q--sql-request.yml", "kind: sql-request\nspec: {data-uri: (q.sql)@db}");

        TestSite.Result result = site.sluice("data", "insert", "a.csv", "q--sql-request.yml");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("can be read but not written to");
    }
}
