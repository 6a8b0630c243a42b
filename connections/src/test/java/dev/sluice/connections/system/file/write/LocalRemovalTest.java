package dev.sluice.connections.system.file.write;

import static dev.sluice.connections.system.file.Disk.contents;
import static dev.sluice.connections.system.file.Disk.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalRemovalTest {

    private final Path inbox;
    private final LocalFolder folder;
    private final Removal removal;
    private final Fingerprint loaded;

    LocalRemovalTest(@TempDir Path inbox) {
        this.inbox = inbox;
        this.folder = LocalFolder.of("inbox", inbox);
        this.removal = folder.removal();
        this.loaded = drop("a.csv", "loaded");
    }

    @Test
    void aSourceAndItsMarkerGoUnderOneTokenAndEveryStepMayBeRepeated() {
        Fingerprint marker = drop("a.csv.done", "");
        for (int round = 0; round < 2; round++) {
            assertThat(removal.detach("a.csv", loaded, "1")).isTrue();
            assertThat(removal.detach("a.csv.done", marker, "1")).isTrue();
            assertThat(folder.select(Glob.parse("{*,.*}"))).isEmpty();
            removal.purge("a.csv", "1");
            removal.purge("a.csv.done", "1");
            removal.sync();
        }
        assertThat(inbox).isEmptyDirectory();
    }

    @Test
    void aSourceThatChangedStays() throws IOException {
        put(inbox, "a.csv", "loaded and more");
        assertThat(removal.detach("a.csv", loaded, "1")).isFalse();
        assertThat(removal.empty("a.csv", loaded, "1")).isFalse();
        removal.purge("a.csv", "1");
        assertThat(contents(inbox)).isEqualTo(Map.of("a.csv", "loaded and more"));
    }

    @Test
    void aRepeatLeavesAloneWhatHasComeSince() throws IOException {
        removal.detach("a.csv", loaded, "1");
        Files.createLink(inbox.resolve("a.csv"), hidden());
        assertThat(folder.removal().detach("a.csv", loaded, "1")).isTrue();
        removal.purge("a.csv", "1");
        assertThat(contents(inbox)).isEqualTo(Map.of("a.csv", "loaded"));
    }

    @Test
    void aStrangerThatWasDetachedJustBeforeACrashIsPutBackWithoutOverwriting() throws IOException {
        Files.writeString(hidden(), "stranger");
        put(inbox, "a.csv", "newest");
        assertThat(removal.detach("a.csv", loaded, "1")).isFalse();
        assertThat(contents(inbox)).isEqualTo(Map.of("a.csv", "newest", "a.2.csv", "stranger"));
    }

    @Test
    void emptyingSurvivesACrashAndSparesWhatIsWrittenAfterIt() throws IOException {
        Files.move(inbox.resolve("a.csv"), hidden());
        assertThat(removal.empty("a.csv", loaded, "1")).isTrue();
        assertThat(inbox.resolve("a.csv")).isEmptyFile();
        put(inbox, "a.csv", "new rows");
        assertThat(removal.empty("a.csv", loaded, "1")).isTrue();
        removal.purge("a.csv", "1");
        assertThat(contents(inbox)).isEqualTo(Map.of("a.csv", "new rows"));
    }

    private Path hidden() {
        return OwnNames.beside(inbox.resolve("a.csv"), "1", ".removed");
    }

    private Fingerprint drop(String path, String text) {
        put(inbox, path, text);
        return folder.resolve(path).pinned().fingerprint().orElseThrow();
    }
}
