package dev.sluice.runner.cli.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A site with the pipeline {@code p}, whose scratch space is its folder {@code tmp}. */
abstract class TestedSite {
    static final String LOAD = """
            arguments: {on-error-action: park}
            steps:
              - operation: select
                arguments: {data-selector: "*.csv@inbox", processing-type: stream, on-success: drop}
              - operation: transfer
                arguments: {target-data-uri: orders@db}
            """;

    TestSite site;

    @BeforeEach
    void openSite(@TempDir Path folder) throws IOException {
        site = new TestSite(folder)
                .variable("TMPDIR", Files.createDirectory(folder.resolve("tmp")).toString());
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    /** The cases start on line 4, in column 1. What is said has paths from the pipelines folder. */
    TestSite.Result test(String pipeline, String cases) {
        site.deploy("p", pipeline);
        site.write("pipelines/p.test.yml", "kind: test\nspec:\n cases:\n" + cases.indent(1));
        TestSite.Result result = site.sluice("test");
        return new TestSite.Result(
                result.exitCode(), result.out().replace(site.path("pipelines") + "/", ""), result.err());
    }

    void passes(String pipeline, String cases) {
        TestSite.Result result = test(pipeline, cases);
        assertThat(result.out()).as(result.err()).endsWith(" passed, 0 failed\n");
        assertThat(result.exitCode()).isZero();
    }
}
