package dev.sluice.connections.system.file.write;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static dev.sluice.connections.store.FileTransaction.Placement.REPLACE;
import static dev.sluice.connections.system.file.Disk.contents;
import static dev.sluice.connections.system.file.Disk.put;
import static dev.sluice.connections.system.file.Disk.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.Disk;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LocalTransactionTest {

    private final Path out;
    private final Path elsewhere;

    LocalTransactionTest(@TempDir Path site) throws IOException {
        this.out = Files.createDirectory(site.resolve("out"));
        this.elsewhere = Files.createDirectory(site.resolve("elsewhere"));
    }

    @Test
    void nothingShowsBeforeTheCommitAndNothingHiddenAfterIt() throws IOException {
        put(out, "old.csv", "old\n");
        put(out, "log.csv", "1\n");
        try (FileTransaction transaction = begin()) {
            write(transaction, "a/b/new.csv", NEW, "new\n");
            write(transaction, "old.csv", REPLACE, "newer\n");
            write(transaction, "log.csv", APPEND, "2\n");
            write(transaction, "first.csv", APPEND, "1\n");
            assertThat(contents(out)).containsEntry("old.csv", "old\n").containsEntry("log.csv", "1\n");
            assertThat(LocalFolder.of("out", out).select(Glob.parse("**/{*,.*}")))
                    .hasSize(2);
            transaction.commit(4);
        }
        assertThat(contents(out))
                .isEqualTo(
                        Map.of("a/b/new.csv", "new\n", "old.csv", "newer\n", "log.csv", "1\n2\n", "first.csv", "1\n"));
    }

    @Test
    void anAbortLeavesNotEvenItsFolders() throws IOException {
        try (FileTransaction transaction =
                LocalFolder.of("out", out.resolve("not/yet")).begin(WriteContext.plain())) {
            transaction.write("a/b/left-open.csv", NEW).write('x');
            transaction.lockForAppend("c/log.csv");
            write(transaction, "c/log.csv", APPEND, "1\n");
        }
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aNewFileTakesThePlaceOnlyOfAnEmptyOne() throws IOException {
        put(out, "empty.csv", "");
        put(out, "full.csv", "theirs");
        try (FileTransaction transaction = begin()) {
            assertThatThrownBy(() -> write(transaction, "full.csv", NEW, "ours"))
                    .isInstanceOf(DataException.class)
                    .hasMessageContainingAll("full.csv@out", "replace", "concat");
            write(transaction, "empty.csv", NEW, "ours");
            transaction.commit(1);
        }
        assertThat(contents(out)).isEqualTo(Map.of("empty.csv", "ours", "full.csv", "theirs"));
    }

    @Test
    void aNameTakenBeforeTheCommitFailsEveryWrite() throws IOException {
        try (FileTransaction transaction = begin()) {
            write(transaction, "a.csv", NEW, "ours");
            write(transaction, "b.csv", NEW, "ours");
            put(out, "b.csv", "theirs");
            assertThatThrownBy(() -> transaction.commit(2)).isInstanceOf(DataException.class);
        }
        assertThat(contents(out)).isEqualTo(Map.of("b.csv", "theirs"));
    }

    @Test
    void aReplacementKeepsThePermissionsAndIsNeverMoreOpen() throws IOException {
        Path file = put(out, "secret.csv", "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
        try (FileTransaction transaction = begin()) {
            write(transaction, "secret.csv", REPLACE, "new");
            for (String name : contents(out).keySet()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out.resolve(name))))
                        .endsWith("---");
            }
            transaction.commit(1);
        }
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("r--r-----");
    }

    @Test
    void linksAreWrittenThroughOnlyWithinTheFolder() throws IOException {
        Files.createSymbolicLink(out.resolve("file.csv"), put(elsewhere, "theirs.csv", "theirs"));
        Files.createSymbolicLink(out.resolve("broken.csv"), elsewhere.resolve("missing.csv"));
        Files.createSymbolicLink(out.resolve("folder"), elsewhere);
        Files.createSymbolicLink(out.resolve("latest.csv"), put(out, "2026/log.csv", "1\n"));
        try (FileTransaction transaction = begin()) {
            for (String path : List.of("file.csv", "broken.csv", "folder/a.csv", "folder/deeper/a.csv")) {
                assertThatThrownBy(() -> write(transaction, path, APPEND, "ours"))
                        .isInstanceOf(DataException.class)
                        .hasMessageContaining("link");
            }
            write(transaction, "latest.csv", APPEND, "2\n");
            transaction.commit(1);
        }
        assertThat(contents(elsewhere)).isEqualTo(Map.of("theirs.csv", "theirs"));
        assertThat(out.resolve("2026/log.csv")).hasContent("1\n2\n");
    }

    @Test
    void anAuthorsPathMayLeadElsewhere() throws IOException {
        try (FileTransaction transaction = begin()) {
            write(transaction, elsewhere + "/absolute.csv", NEW, "a");
            write(transaction, out.relativize(elsewhere) + "/relative.csv", NEW, "r");
            transaction.commit(2);
        }
        assertThat(contents(elsewhere)).isEqualTo(Map.of("absolute.csv", "a", "relative.csv", "r"));
    }

    @Test
    void aNameThatCannotBeWrittenIsTheInputsFault() throws IOException {
        put(out, "folder/a.csv", "");
        try (FileTransaction transaction = begin()) {
            write(transaction, "x".repeat(255), NEW, "longest");
            for (String path : List.of("", "folder", "x".repeat(255), "é".repeat(128), "a\0b", ".sluice-1.lock")) {
                assertThatThrownBy(() -> write(transaction, path, REPLACE, "")).isInstanceOf(DataException.class);
            }
            transaction.commit(1);
        }
        assertThat(out.resolve("x".repeat(255))).hasContent("longest");
    }

    @Test
    void aFolderThatCannotBeMadeIsAnOutage() {
        put(out, "blocked", "a file");
        try (FileTransaction transaction = begin()) {
            assertThatThrownBy(() -> write(transaction, "blocked/deep/a.csv", NEW, ""))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("blocked is in the way");
        }
    }

    @Test
    void adoptingLinksAndCopyingDoesNot() throws IOException {
        Path source = put(out, "source.csv", "rows\n");
        put(out, "log.csv", "head\n");
        try (FileTransaction transaction = begin()) {
            transaction.adopt(pinned("source.csv"), "adopted.csv", NEW);
            transaction.adopt(pinned("source.csv"), "log.csv", APPEND);
            transaction.copy(pinned("source.csv"), "copied.csv", NEW);
            transaction.commit(3);
        }
        assertThat(Files.isSameFile(source, out.resolve("adopted.csv"))).isTrue();
        assertThat(Files.isSameFile(source, out.resolve("copied.csv"))).isFalse();
        assertThat(contents(out))
                .isEqualTo(Map.of(
                        "source.csv",
                        "rows\n",
                        "adopted.csv",
                        "rows\n",
                        "copied.csv",
                        "rows\n",
                        "log.csv",
                        "head\nrows\n"));
    }

    @Test
    void anAdoptedSourceThatChangesIsNotPublished() throws IOException {
        put(out, "source.csv", "half");
        try (FileTransaction transaction = begin()) {
            transaction.adopt(pinned("source.csv"), "target.csv", NEW);
            put(out, "source.csv", "half and more");
            assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(ChangedException.class);
        }
        assertThat(contents(out)).containsOnlyKeys("source.csv");
    }

    @Test
    void vacantPathsAreNumberedBeforeTheExtensionAndHeld() {
        String longest = "x".repeat(251) + ".csv";
        Stream.of("foo.csv", "foo.csv.gz", "v1.2.csv", "plain", ".hidden", longest)
                .forEach(name -> put(out, name, ""));
        IntStream.rangeClosed(2, 37).forEach(number -> put(out, "foo." + number + ".csv", ""));
        try (FileTransaction one = begin();
                FileTransaction other = begin()) {
            assertThat(Stream.of("free.csv", "free.csv", "foo.csv", "foo.csv.gz", "v1.2.csv", "plain", ".hidden")
                            .map(one::vacantPath))
                    .containsExactly(
                            "free.csv",
                            "free.2.csv",
                            "foo.38.csv",
                            "foo.2.csv.gz",
                            "v1.2.2.csv",
                            "plain.2",
                            ".hidden.2");
            assertThat(one.vacantPath(longest)).hasSize(255).endsWith("x.2.csv");
            assertThat(other.vacantPath("foo.csv")).isEqualTo("foo.39.csv");
        }
        try (FileTransaction later = begin()) {
            assertThat(later.vacantPath("free.csv")).isEqualTo("free.csv");
        }
    }

    @Test
    void aVacantPathThatAnotherProcessTakesIsWorthARetry() {
        try (FileTransaction transaction = begin()) {
            write(transaction, transaction.vacantPath("foo.csv"), NEW, "ours");
            put(out, "foo.csv", "theirs");
            assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void manyTargetsKeepFewFilesOpen() throws IOException {
        List<OutputStream> streams = new ArrayList<>();
        try (FileTransaction transaction = begin()) {
            for (int target = 0; target < 200; target++) {
                String path = target % 50 + "/" + target + ".csv";
                put(out, path, "0");
                transaction.lockForAppend(path);
                streams.add(transaction.write(path, APPEND));
            }
            for (char row = '1'; row <= '3'; row++) {
                for (OutputStream stream : streams) {
                    stream.write(row);
                }
            }
            assertThat(Disk.openFilesIn(out)).isLessThan(40);
            transaction.commit(600);
        }
        assertThat(contents(out).values()).hasSize(200).containsOnly("0123");
        assertThat(Disk.openFilesIn(out)).isZero();
    }

    private FileTransaction begin() {
        return LocalFolder.of("out", out).begin(WriteContext.plain());
    }

    private ByteContent pinned(String path) {
        return (ByteContent) LocalFolder.of("in", out).resolve(path).pinned();
    }
}
