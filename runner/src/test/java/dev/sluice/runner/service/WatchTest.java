package dev.sluice.runner.service;

import static dev.sluice.runner.service.VirtualService.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatchTest extends VirtualServiceFixture {

    @Test
    void runsOnlyThePipelinesDirectlyInTheFolder() throws IOException {
        String manifest = TestSite.manifest(stream("v1"));
        for (String name : List.of("a.yml", "b--pipeline.yaml", ".c.yml", "#d.yml", "e.yml~", "f.txt", "sub/g.yml")) {
            site.write("pipelines/" + name, manifest);
        }
        site.write("pipelines/a.yaml", "kind: csv\nspec: {}\n");
        Files.createDirectory(site.path("pipelines/folder.yml"));

        virtual.start();

        assertThat(virtual.service().isReady()).isTrue();
        assertThat(virtual.service().pipelines())
                .extracting(PipelineStatus::name, PipelineStatus::state)
                .containsExactly(tuple("a", State.RUNNING), tuple("b", State.RUNNING));
    }

    @Test
    void aNewFileStartsWithinTwoSeconds() {
        virtual.start();
        site.deploy("load", stream("v1"));
        virtual.pass(Duration.ofSeconds(2));

        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
    }

    @Test
    void goesByContentAndNotByTime() throws IOException {
        startWith(stream("v1"));
        Path file = site.path("pipelines/load.yml");
        FileTime time = FileTime.from(Instant.EPOCH);

        Files.setLastModifiedTime(file, time);
        virtual.settle();
        assertThat(virtual.lastRun().requests()).isEmpty();

        Files.writeString(file, TestSite.manifest(stream("v2")));
        Files.setLastModifiedTime(file, time);
        virtual.settle();
        assertThat(virtual.lastRun().requests()).containsExactly("stop");
    }

    @Test
    void seesASwappedLink() throws IOException {
        site.write("pipelines/..one/load.yml", TestSite.manifest(stream("v1")));
        site.write("pipelines/..two/load.yml", TestSite.manifest(stream("v2")));
        Path data = Files.createSymbolicLink(site.path("pipelines/..data"), Path.of("..one"));
        Files.createSymbolicLink(site.path("pipelines/load.yml"), Path.of("..data/load.yml"));
        virtual.start();

        Files.move(
                Files.createSymbolicLink(site.path("pipelines/..new"), Path.of("..two")),
                data,
                StandardCopyOption.ATOMIC_MOVE);
        virtual.settle();
        virtual.lastRun().endStopped();

        assertThat(virtual.versionsRun()).containsExactly("v1", "v2");
    }

    @Test
    void aSaveByDeleteAndCreateIsNoRemoval() throws IOException {
        startWith(stream("v1"));

        Files.delete(site.path("pipelines/load.yml"));
        virtual.look(2);
        virtual.deploy("load", stream("v1"));

        assertThat(virtual.lastRun().requests()).isEmpty();
    }

    @Test
    void theFirstHalfOfASaveNeverRuns() {
        virtual.start();

        site.deploy("load", stream("half"));
        virtual.look(2);
        virtual.deploy("load", stream("whole"));

        assertThat(virtual.versionsRun()).containsExactly("whole");
    }

    @Test
    void aFolderThatIsAwayRemovesNothing() throws IOException {
        startWith(stream("v1"));

        Files.move(site.path("pipelines"), site.path("away"));
        virtual.look(20);
        Files.move(site.path("away"), site.path("pipelines"));
        virtual.settle();

        assertThat(virtual.lastRun().requests()).isEmpty();
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
    }

    @Test
    void aFolderMayBeMadeAfterTheStart() throws IOException {
        Files.delete(site.path("pipelines"));
        virtual.start();
        assertThat(virtual.service().isReady()).isTrue();

        virtual.deploy("load", stream("v1"));
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
    }

    @Test
    void isNotReadyWhileTheFolderCannotBeListed() throws IOException {
        Files.delete(site.path("pipelines"));
        site.write("pipelines", "a file in its place");
        virtual.start();
        assertThat(virtual.service().isReady()).isFalse();

        Files.delete(site.path("pipelines"));
        virtual.deploy("load", stream("v1"));
        assertThat(virtual.service().isReady()).isTrue();
        assertThat(virtual.state("load")).isEqualTo(State.RUNNING);
    }

    @Test
    void aFileThatCannotBeReadIsAProblemAndNoRemoval() throws IOException {
        Path target = site.write("elsewhere.yml", TestSite.manifest(stream("v1")));
        Files.createSymbolicLink(site.path("pipelines/load.yml"), target);
        virtual.start();

        Files.move(target, site.path("away.yml"));
        virtual.settle();
        assertThat(problems()).singleElement().asString().contains("load.yml", "leads to no file");

        Files.move(site.path("away.yml"), target);
        virtual.settle();
        assertThat(problems()).isEmpty();
        assertThat(virtual.lastRun().requests()).isEmpty();
    }

    @Test
    void twoFilesOfOneNameAreAProblemUntilOneGoes() throws IOException {
        Path second = site.write("pipelines/load--pipeline.yaml", TestSite.manifest(stream("other")));
        startWith(stream("v1"));
        assertThat(virtual.state("load")).isEqualTo(State.INVALID);
        assertThat(problems()).singleElement().asString().contains("load.yml", "load--pipeline.yaml");

        Files.delete(second);
        virtual.settle();
        assertThat(virtual.versionsRun()).containsExactly("v1");
    }

    @Test
    void anotherExtensionForTheSameContentRestartsNothing() throws IOException {
        startWith(stream("v1"));

        Files.move(site.path("pipelines/load.yml"), site.path("pipelines/load.yaml"));
        virtual.settle();

        assertThat(virtual.lastRun().requests()).isEmpty();
        assertThat(problems()).isEmpty();
    }
}
