package dev.sluice.runner.cli.init;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    void aNewSiteChecksAndPassesItsTests() {
        try (TestSite site = new TestSite(folder)) {
            assertThat(site.sluice("init", "my shop").err()).contains("cd 'my shop'", "sluice serve");

            site.variable("SLUICE_CONFIG", "my shop/config/sluice.yml");
            assertThat(site.sluice("check").err()).isEqualTo("Checked 1 pipeline and 1 test file: no errors.\n");
            assertThat(site.sluice("test").out()).endsWith("\n2 passed, 0 failed\n");
            assertThat(site.files("my shop/var")).containsExactly(".gitignore");
            assertThat(site.read("my shop/pipelines/orders.yml")).contains("$schema=pipeline.schema.json");
            assertThat(site.read("my shop/pipelines/pipeline.schema.json"))
                    .isEqualToIgnoringWhitespace(site.sluice("schema").out());
        }
    }

    @Test
    void nothingIsWrittenWhereOneOfTheFilesExists() {
        try (TestSite site = new TestSite(folder)) {
            site.write("shop/config/sluice.yml", "mine");

            TestSite.Result result = site.sluice("init", "shop");

            assertThat(result.exitCode()).isEqualTo(2);
            assertThat(result.err()).contains("already has config/sluice.yml. Nothing was written.");
            assertThat(site.files("shop")).containsExactly("config/sluice.yml");
            assertThat(site.read("shop/config/sluice.yml")).isEqualTo("mine");
        }
    }

    @Test
    void aFileInPlaceOfAFolderIsNamed() {
        try (TestSite site = new TestSite(folder)) {
            site.write("shop/pipelines", "a file");

            TestSite.Result result = site.sluice("init", "shop");

            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).contains("shop/pipelines is in the way");
            assertThat(site.files("shop")).containsExactly("pipelines");
            assertThat(site.path("shop").toFile().list()).containsExactly("pipelines");
        }
    }

    @Test
    void otherFilesAreLeftBeButNoDataIsTakenOver() {
        try (TestSite site = new TestSite(folder)) {
            site.write("shop/pipelines/notes.txt", "mine");
            site.write("busy/var/inbox/real.csv", "id\n1\n");

            assertThat(site.sluice("init", "shop").exitCode()).isZero();
            assertThat(site.read("shop/pipelines/notes.txt")).isEqualTo("mine");
            assertThat(site.sluice("init", "busy").err()).contains("already has a folder var that is not empty");
            assertThat(site.files("busy")).containsExactly("var/inbox/real.csv");
        }
    }

    @Test
    void aSiteWorksUnderAnOddNameOrSaysWhyNot() {
        try (TestSite site = new TestSite(folder)) {
            String odd = "it's $x {{y}} %20#?*[1]@z";
            site.sluice("init", odd);
            site.sluice("init", "a;b");

            assertThat(site.sluice("connection", "ping", "db", "--config", odd + "/config/sluice.yml")
                            .exitCode())
                    .isZero();
            assertThat(site.sluice("check", "--config", "a;b/config/sluice.yml").err())
                    .contains("H2 cannot open a path with a semicolon");
        }
    }
}
