package dev.sluice.connections.system.sftp;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.system.contract.PlaceFixture;
import dev.sluice.connections.testing.SftpPlace;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collection;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.junit.jupiter.api.Test;

/** Servers whose renames and folders are not those of a plain disk. */
class SftpRenameTest extends PlaceFixture<SftpPlace> {
    @Override
    protected SftpPlace newPlace(Path temporary) {
        return new SftpPlace(temporary.resolve("files"));
    }

    @Test
    void aSourceIsRemovedThoughItsRenameGivesItANewTime() throws IOException {
        place.listen(new SftpEventListener() {
            @Override
            public void moved(
                    ServerSession session, Path from, Path to, Collection<CopyOption> options, Throwable thrown)
                    throws IOException {
                Files.setLastModifiedTime(to, FileTime.from(Instant.now()));
            }
        });
        Fingerprint state = putOld("a");
        assertThat(files.removal().detach("a", state, "one")).isTrue();
        files.removal().purge("a", "one");
        assertThat(place.paths()).isEmpty();
    }

    @Test
    void aFileOfTheSameSizeThatCameJustBeforeTheRenameIsPutBack() throws IOException {
        place.listen(new SftpEventListener() {
            @Override
            public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options)
                    throws IOException {
                if (from.endsWith("a")) {
                    Files.writeString(from, "2");
                }
            }
        });
        assertThat(files.removal().detach("a", putOld("a"), "one")).isFalse();
        assertThat(place.paths()).containsExactly("a");
        assertThat(place.text("a")).isEqualTo("2");
    }

    @Test
    void filesAreWrittenAndRemovedWhereOnlyThePosixRenameIsAllowed() {
        place.listen(new SftpEventListener() {
            @Override
            public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options)
                    throws IOException {
                if (options.isEmpty()) {
                    throw new AccessDeniedException("no hard links");
                }
            }
        });
        commit("a", NEW, "1");
        assertThat(files.removal().detach("a", pinned("a").fingerprint().orElseThrow(), "one"))
                .isTrue();
        assertThat(selected("*")).isEmpty();
    }

    @Test
    void aFolderThatIsAwayHasNeitherRemovedASourceNorPublishedADraft() throws IOException {
        Fingerprint state = putOld("source");
        NotedIntent intent = dyingAfterRecording();
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "1")).hasMessage("killed");
        Path away = Files.move(place.folder(), place.folder().resolveSibling("away"));

        assertThatThrownBy(() -> files.removal().detach("source", state, "one"))
                .isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> files.begin(intent.context("unit"))).isInstanceOf(UnavailableException.class);

        Files.move(away, place.folder());
        files.begin(intent.context("unit")).close();
        assertThat(place.paths()).containsExactly("a", "source");
    }

    @Test
    void aRenameThatTheServerLeftHalfDoneIsFinished() throws IOException {
        NotedIntent intent = dyingAfterRecording();
        Path draft = plannedAppend(intent);
        var permissions = Files.getPosixFilePermissions(draft);
        Path log = Files.createLink(place.folder().resolve("log"), draft);

        commit(intent.context("unit"), "log", APPEND, "1");

        assertThat(place.paths()).containsExactly("log");
        assertThat(log).hasContent("1");
        assertThat(Files.getPosixFilePermissions(log)).isEqualTo(permissions);
    }

    @Test
    void anotherWritersFileIsNotTakenForTheDraftHoweverAlikeTheyAre() throws IOException {
        NotedIntent intent = dyingAfterRecording();
        Files.copy(plannedAppend(intent), place.folder().resolve("log"), StandardCopyOption.COPY_ATTRIBUTES);

        commit(intent.context("unit"), "log", APPEND, "1");

        assertThat(place.text("log")).isEqualTo("11");
    }

    /** Gives the draft that the crash leaves. */
    private Path plannedAppend(NotedIntent dying) {
        assertThatThrownBy(() -> commit(dying.context("unit"), "log", APPEND, "1"))
                .hasMessage("killed");
        return place.folder().resolve(place.paths().get(0));
    }

    private Fingerprint putOld(String name) throws IOException {
        place.put(name, "1");
        Files.setLastModifiedTime(place.folder().resolve(name), FileTime.fromMillis(1_000_000));
        return pinned(name).fingerprint().orElseThrow();
    }
}
