package dev.sluice.connections.system.sftp;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static dev.sluice.connections.store.FileTransaction.Placement.REPLACE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.contract.PlaceFixture;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.testing.FolderPlace;
import dev.sluice.connections.testing.SftpPlace;
import dev.sluice.connections.testing.TestPlace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.SftpModuleProperties;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.junit.jupiter.api.Test;

/** What is SFTP's own: links, extensions, locks and sessions. */
class SftpStoreTest extends PlaceFixture<SftpPlace> {
    @Override
    protected SftpPlace newPlace(Path temporary) {
        return new SftpPlace(temporary.resolve("files"));
    }

    @Test
    void linksAreFollowedOnlyWithinTheFolder() throws IOException {
        Path outside = Files.createDirectory(place.folder().resolveSibling("outside"));
        Files.writeString(outside.resolve("other.csv"), "other");
        place.put("in/a.csv", "a");
        link("latest.csv", Path.of("in/a.csv"));
        link("in/absolute.csv", place.folder().resolve("in/a.csv"));
        link("in/round", Path.of(".."));
        link("loop.csv", Path.of("loop.csv"));
        link("out.csv", Path.of("../outside/other.csv"));
        link("out", outside);

        assertThat(selected("**/*.csv")).containsExactly("in/a.csv", "in/absolute.csv", "latest.csv");
        assertThat(read(pinned("in/round/latest.csv"))).asString().isEqualTo("a");
        assertThat(selected("out/*")).isEmpty();
        assertThatThrownBy(() -> read(files.resolve("out/other.csv"))).isInstanceOf(DataException.class);
        assertThatThrownBy(() -> commit("out/new.csv", NEW, "1")).hasMessageContaining("leads out");
        assertThatThrownBy(() -> commit("out.csv", REPLACE, "1")).hasMessageContaining("not followed");
        assertThat(new FolderPlace(outside).paths()).containsExactly("other.csv");
    }

    @Test
    void aNameThatIsNotUtf8IsPassedOver() {
        place.put("caf\uEFE9.csv", "1");
        place.put("tea.csv", "1");

        assertThat(selected("*.csv")).containsExactly("tea.csv");
    }

    @Test
    void aLongListingComesInPages() {
        IntStream.range(0, 1500).forEach(n -> place.put("f" + n, ""));

        assertThat(selected("f*")).hasSize(1500);
    }

    @Test
    void aMissingFolderIsEmptyUntilItIsWrittenTo() {
        reconnectWith("uri", place.settings().get("uri") + "/not/yet");

        assertThat(files.ping()).endsWith("does not exist yet");
        assertThat(selected("*")).isEmpty();
        commit("in/a", NEW, "1");
        assertThat(place.paths()).containsExactly("not/yet/in/a");
    }

    @Test
    void aReplacementKeepsThePermissions() throws IOException {
        place.put("a", "1");
        Path file = Files.setPosixFilePermissions(
                place.folder().resolve("a"), PosixFilePermissions.fromString("rw-------"));

        commit("a", REPLACE, "2");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aServerWithoutExtensionsReplacesButDoesNotAppend() {
        SftpModuleProperties.OPENSSH_EXTENSIONS.set(place.server(), "statvfs@openssh.com=2");
        commit("a", APPEND, "1");
        commit("a", REPLACE, "2");

        assertThatThrownBy(() -> commit("a", APPEND, "3"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("a file of its own");
        assertThat(place.paths().stream().map(place::text)).containsExactly("2");
    }

    @Test
    void aRenameWhoseAnswerIsLostIsNotRepeated() {
        place.listen(new SftpEventListener() {
            @Override
            public void moved(
                    ServerSession session, Path from, Path to, Collection<CopyOption> options, Throwable thrown) {
                place.proxy().cutAfterReceiving(0);
            }
        });
        NotedIntent intent = new NotedIntent();

        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "1"))
                .isInstanceOf(UnavailableException.class);
        place.delete("a");
        commit(intent.context("unit"), "a", NEW, "1");
        assertThatThrownBy(() -> commit("b", NEW, "1")).isInstanceOf(CommitInDoubtException.class);

        assertThat(place.paths()).containsExactly("b");
    }

    @Test
    void aDraftThatTheServerTakesAwayDoesNotCountAsPublished() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> place.paths().forEach(place::delete));
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "1")).hasMessageContaining("vanished");

        intent.afterRecording(() -> {});
        commit(intent.context("unit"), "a", NEW, "1");
        assertThat(place.paths()).containsExactly("a");
    }

    @Test
    void draftsThatAnOutageLeftGoWithTheNextWrite() {
        for (Supplier<WriteContext> context :
                List.<Supplier<WriteContext>>of(WriteContext::plain, () -> new NotedIntent().context("unit"))) {
            try (FileTransaction transaction = files.begin(context.get())) {
                write(transaction, "x", NEW, noise(1));
                write(transaction, "y", NEW, noise(1));
                place.proxy().refuse();
            }
            place.proxy().mend();
            assertThat(place.paths()).filteredOn(OwnNames::isOwn).hasSize(2);

            commit(context.get(), "a", REPLACE, "1");
            assertThat(place.paths()).containsExactly("a");
        }
    }

    @Test
    void appendsOfSeveralProcessesLoseNothing() {
        place.put("log", "-");
        Stream.of("a", "b", "c")
                .map(letter ->
                        CompletableFuture.runAsync(() -> appendFiveTimes(letter), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(place.text("log")
                        .chars()
                        .sorted()
                        .mapToObj(Character::toString)
                        .collect(joining()))
                .isEqualTo("-aaaaabbbbbccccc");
        assertThat(place.paths()).containsExactly("log");
    }

    @Test
    void aLockThatADeadProcessLeftIsBroken() {
        place.put("log", "0");
        place.put(OwnNames.PREFIX + OwnNames.digest("log") + ".lock", "");
        reconnectWith("time-out", "2s");

        commit("log", APPEND, "1");

        assertThat(place.paths().stream().map(place::text)).containsExactly("01");
    }

    @Test
    void aSourceMayBeDeletedWhereRenamingIsForbidden() {
        place.listen(new SftpEventListener() {
            @Override
            public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options)
                    throws IOException {
                throw new AccessDeniedException(from.toString());
            }
        });
        place.put("a", "1");
        Fingerprint state = pinned("a").fingerprint().orElseThrow();
        assertThatThrownBy(() -> files.removal().detach("a", state, "one")).hasMessageContaining("permission denied");

        reconnectWith("remove-by", "delete");
        assertThat(files.removal().detach("a", new Fingerprint(2, state.version(), ""), "one"))
                .isFalse();
        assertThat(files.removal().detach("a", state, "one")).isTrue();
        assertThat(place.paths()).isEmpty();
    }

    @Test
    void aFullDiskIsAnOutageAndAnUnreadableFileIsBadData() {
        place.listen(new SftpEventListener() {
            @Override
            public void writing(
                    ServerSession session, String id, FileHandle file, long offset, byte[] data, int start, int length)
                    throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void opening(ServerSession session, String id, Handle handle) throws IOException {
                if (handle.getFile().endsWith("closed")) {
                    throw new AccessDeniedException("closed");
                }
            }
        });
        place.put("closed", "1");

        for (int size : List.of(1, 1_000_000)) {
            assertThatThrownBy(() -> commit("a", NEW, "x".repeat(size)))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("has room");
        }
        assertThatThrownBy(() -> read(pinned("closed")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("permission denied");
        assertThat(place.paths()).containsExactly("closed");
    }

    @Test
    void aSilentServerIsGivenUpOn() {
        reconnectWith("time-out", "2s");
        assertThat(selected("*")).isEmpty();
        place.proxy().goSilent();

        assertThatThrownBy(() -> selected("*"))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("did not answer");

        reconnectWith("connect-timeout", "200ms");
        assertThatThrownBy(files::ping)
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("no answer came in time");
    }

    @Test
    void cancellingEndsADownloadThatWaits() throws IOException {
        place.put("a", noise(100_000));
        Cancellation cancellation = new Cancellation();
        try (InputStream in = pinned("a").open(cancellation)) {
            place.proxy().goSilent();
            AtomicReference<Throwable> failure = new AtomicReference<>();
            Thread reader = new Thread(() -> failure.set(catchThrowable(in::readAllBytes)));
            reader.start();
            await().until(() -> reader.getState() == Thread.State.TIMED_WAITING);
            cancellation.cancel();

            await().until(() -> failure.get() instanceof CancellationException);
        }
    }

    @Test
    void oneLoginServesCallsInTurnAndReadsThatStopEarly() throws IOException {
        commit("a", NEW, "x".repeat(3_000_000));
        for (int turn = 0; turn < 3; turn++) {
            try (InputStream in = pinned("a").open(new Cancellation())) {
                assertThat(in.read()).isEqualTo('x');
            }
        }

        assertThat(read(pinned("a"))).hasSize(3_000_000);
        assertThat(place.proxy().connections()).isOne();
    }

    private void appendFiveTimes(String letter) {
        try (FileConnection own = place.connect()) {
            for (int done = 0; done < 5; ) {
                try (FileTransaction transaction = own.begin(WriteContext.plain())) {
                    write(transaction, "log", APPEND, letter.getBytes(UTF_8));
                    transaction.commit(1);
                    done++;
                } catch (UnavailableException overtaken) {
                    assertThat(overtaken).hasMessageFindingMatch("by another|changed or vanished");
                }
            }
        }
    }

    private void reconnectWith(String key, String value) {
        Map<String, String> settings = new HashMap<>(place.settings());
        settings.put(key, value);
        files.close();
        files = TestPlace.connect(settings);
    }

    private void link(String path, Path target) throws IOException {
        Files.createSymbolicLink(place.folder().resolve(path), target);
    }
}
