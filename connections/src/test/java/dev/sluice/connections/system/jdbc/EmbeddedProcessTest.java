package dev.sluice.connections.system.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The embedded databases between real processes. */
@Timeout(180)
class EmbeddedProcessTest {
    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    @Test
    void h2IsSharedOnLoopbackAndPassesFromAKilledProcessToTheNextWithJustItsCommits() throws IOException {
        String url = "jdbc:h2:" + folder.resolve("db");
        try (DatabaseProcess first = new DatabaseProcess(url, temporary);
                DatabaseProcess second = new DatabaseProcess(url, temporary)) {
            assertThat(first.ask("commit kept")).isEqualTo("committed");
            assertThat(first.ask("begin lost")).isEqualTo("false");
            assertThat(second.ask("read")).isEqualTo("[1|kept]");
            assertListensOnLoopbackOnly(Files.readString(folder.resolve("db.lock.db")));

            first.kill();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> second.ask("read"), answer -> !answer.equals("unavailable"));
            assertThat(second.ask("read")).isEqualTo("[1|kept]");
            assertThat(second.ask("receipts")).isEqualTo("[kept]");

            assertThat(second.ask("commit-at-exit last")).isEqualTo("ready");
            assertThat(second.terminate()).isEqualTo("committed");
        }
        TestDatabase after = new TestDatabase(url);
        assertThat(after.rows("select * from \"t\"")).containsExactly("1|last");
        assertThat(after.rows("select table_name from information_schema.tables where table_schema = 'PUBLIC'"))
                .containsExactlyInAnyOrder("t", "sluice_drafts", "SLUICE_RECEIPTS");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aKilledSqliteKeepsJustItsCommitsAndLeavesNoLibraryBehind() throws IOException {
        String url = "jdbc:sqlite:" + folder.resolve("db");
        try (DatabaseProcess process = new DatabaseProcess(url, temporary)) {
            assertThat(process.ask("commit kept")).isEqualTo("committed");
            assertThat(process.ask("begin lost")).isEqualTo("false");
        }
        assertThat(new TestDatabase(url).rows("select name, unit from t, sluice_receipts"))
                .containsExactly("kept|kept");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void duckDbIsUnavailableToASecondProcessAndAKillLeavesJustItsCommitsAndNoLibrary() throws IOException {
        String url = "jdbc:duckdb:" + folder.resolve("db");
        Path leftByAKill = Files.createFile(temporary.resolve("libduckdb_java123.so"));
        Files.setLastModifiedTime(leftByAKill, FileTime.fromMillis(0));
        try (JdbcConnection second = Fixtures.connect(url, folder)) {
            try (DatabaseProcess first = new DatabaseProcess(url, temporary)) {
                assertThat(first.ask("commit kept")).isEqualTo("committed");
                assertThat(first.ask("begin lost")).isEqualTo("false");
                assertThatThrownBy(() -> Fixtures.read(second, "t"))
                        .isInstanceOf(UnavailableException.class)
                        .hasMessageContaining("lock");
            }
            assertThat(Fixtures.read(second, "t")).containsExactly("1|kept");
            assertThat(second.receiptUnits("owner")).containsExactly("kept");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    /** Linux lists each listening socket as address and port in hexadecimal, with the state 0A. */
    private static void assertListensOnLoopbackOnly(String lockFile) throws IOException {
        Matcher server = Pattern.compile("server=[^:]+\\\\:(\\d+)").matcher(lockFile);
        assertThat(server.find()).as(lockFile).isTrue();
        String port = String.format(Locale.ROOT, ":%04X ", Integer.parseInt(server.group(1)));
        for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
            if (Files.exists(table)) {
                assertThat(Files.readAllLines(table))
                        .filteredOn(line -> line.contains(port) && line.contains(" 0A "))
                        .allMatch(line -> line.contains("0100007F" + port));
            }
        }
    }
}
