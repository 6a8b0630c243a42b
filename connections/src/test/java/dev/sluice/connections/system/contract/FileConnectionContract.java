package dev.sluice.connections.system.contract;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static dev.sluice.connections.store.FileTransaction.Placement.REPLACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.testing.TestPlace;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every connection that holds files does alike. */
public abstract class FileConnectionContract<P extends TestPlace> extends PlaceFixture<P> {
    private static final byte[] ONE = {'1'};

    @Test
    void selectsInNaturalOrderWithGroups() {
        Stream.of("f10.csv", "f2.CSV", "g.csv", ".f3.csv", "f.txt", "in/deep/f1.csv")
                .forEach(path -> place.put(path, "x"));

        assertThat(selected("f*.csv")).containsExactly("f2.CSV", "f10.csv");
        assertThat(selected("f2.csv")).containsExactly("f2.CSV");
        assertThat(selected("**/f*.csv")).containsExactly("f2.CSV", "f10.csv", "in/deep/f1.csv");
        assertThat(selected("missing/*")).isEmpty();
        assertThat(selected("g.csv/*")).isEmpty();
        assertThat(selected("in")).isEmpty();
        assertThat(files.select(Glob.parse("./in/*/f?.csv")).get(0).groups())
                .containsExactly("in/deep/f1.csv", "deep", "1");
    }

    @Test
    void describesFilesAndFolders() {
        place.put("in/a.csv", "abc");
        ByteContent file = files.resolve("in//./a.csv");

        assertThat(List.of(file.uri().toString(), file.name(), file.parent()))
                .containsExactly("in/a.csv@files", "a.csv", "in");
        assertThat(file.absolutePath()).endsWith("/in/a.csv");
        assertThat(file.size()).isEqualTo(3);
        assertThat(file.time(ByteContent.Moment.UPDATED)).isPresent();
        assertThat(file.pinned().fingerprint())
                .isPresent()
                .isEqualTo(pinned("in/a.csv").fingerprint());
        assertThat(Stream.of("", "in", "in/", "in/a.csv", "out").map(files::isFolder))
                .containsExactly(true, true, true, false, false);
        assertThat(files.resolve("in").exists()).isFalse();
        assertThat(files.ping()).isNotBlank();
        assertThatThrownBy(() -> read(files.resolve("b.csv")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("does not exist");
    }

    @Test
    void namesStayText() {
        String name = "a b/100% ü+[x]*?&=#'.csv";
        commit(name, NEW, "1");

        assertThat(place.paths()).containsExactly(name);
        assertThat(selected("*/*")).containsExactly(name);
        assertThat(read(pinned(name))).isEqualTo(ONE);
    }

    @Test
    void largeAndEmptyFilesPassUntouched() throws IOException {
        byte[] large = noise(11_000_003);
        try (FileTransaction transaction = files.begin(WriteContext.plain())) {
            write(transaction, "large", NEW, large);
            write(transaction, "empty", NEW, new byte[0]);
            transaction.commit(0);
        }

        assertThat(Arrays.mismatch(read(pinned("large")), large)).isEqualTo(-1);
        assertThat(read(pinned("empty"))).isEmpty();
        try (InputStream in = pinned("large").open(new Cancellation())) {
            in.skipNBytes(in.available() - 3L);
            assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(large, large.length - 3, large.length));
        }
    }

    @Test
    void aPinnedFileThatChangesOrVanishesIsNotReadToItsEnd() throws IOException {
        place.put("a", "old");
        ByteContent file = pinned("a");
        try (InputStream in = file.open(new Cancellation())) {
            place.put("a", "newer");
            assertThatThrownBy(in::readAllBytes).isInstanceOf(ChangedException.class);
        }

        assertThat(file.hasChanged()).isTrue();
        assertThatThrownBy(() -> read(file)).isInstanceOf(ChangedException.class);
        place.delete("a");
        assertThatThrownBy(() -> read(file)).isInstanceOf(ChangedException.class);
    }

    @Test
    void nothingShowsBeforeTheCommitOrStaysWithoutIt() {
        place.put("old", "old");
        try (FileTransaction transaction = files.begin(WriteContext.plain())) {
            write(transaction, "new", NEW, ONE);
            write(transaction, "old", REPLACE, ONE);
            assertThat(selected("{*,.*}")).containsExactly("old");
        }

        assertThat(place.paths()).containsExactly("old");
        assertThat(place.text("old")).isEqualTo("old");
    }

    @Test
    void eachPlacementTreatsAFileThatIsThereInItsOwnWay() {
        place.put("a", "");
        commit("a", NEW, "1");
        assertThatThrownBy(() -> commit("a", NEW, "2"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("exists already");
        commit("a", APPEND, "3");
        commit("b", APPEND, "4");
        assertThat(place.text("a") + place.text("b")).isEqualTo("134");

        commit("a", REPLACE, "5");
        assertThat(place.text("a")).isEqualTo("5");
        assertThat(place.paths()).containsExactly("a", "b");
    }

    @Test
    void aFileThatComesDuringAWriteIsNotOverwritten() {
        try (FileTransaction transaction = files.begin(WriteContext.plain())) {
            write(transaction, "a", NEW, ONE);
            place.put("a", "theirs");
            assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(DataException.class);
        }

        assertThat(place.paths()).containsExactly("a");
        assertThat(place.text("a")).isEqualTo("theirs");
    }

    @Test
    void manyFilesMayBeWrittenInTurns() throws IOException {
        try (FileTransaction transaction = files.begin(WriteContext.plain())) {
            List<OutputStream> streams = IntStream.range(0, 6)
                    .mapToObj(n -> transaction.write("f" + n, NEW))
                    .toList();
            for (int turn = 0; turn < 18; turn++) {
                streams.get(turn % 6).write('a' + turn);
            }
            assertThatThrownBy(() -> transaction.write("./f1", REPLACE)).hasMessageContaining("written twice");
            transaction.commit(18);
        }

        assertThat(place.paths().stream().map(place::text)).containsExactly("agm", "bhn", "cio", "djp", "ekq", "flr");
    }

    @Test
    void aVacantNameIsHeldFromOtherWrites() {
        place.put("a.csv", "");
        try (FileTransaction first = files.begin(WriteContext.plain());
                FileTransaction second = files.begin(WriteContext.plain())) {
            assertThat(first.vacantPath("a.csv")).isEqualTo("a.2.csv");
            assertThat(second.vacantPath("a.csv")).isEqualTo("a.3.csv");
            second.adopt(pinned("a.csv"), "a.3.csv", NEW);
            second.commit(1);
        }

        assertThat(place.paths()).containsExactly("a.3.csv", "a.csv");
    }

    @Test
    void aWriteThatWasPlannedIsCompletedByItsRepeat() {
        place.put("log", "0");
        NotedIntent intent = dyingAfterRecording();
        try (FileTransaction transaction = files.begin(intent.context("unit"))) {
            write(transaction, "out/new", NEW, ONE);
            write(transaction, "log", APPEND, ONE);
            assertThatThrownBy(() -> transaction.commit(7)).hasMessage("killed");
        }

        try (FileConnection restarted = place.connect();
                FileTransaction repeat = restarted.begin(intent.context("unit"))) {
            assertThat(repeat.committedBefore()).hasValue(7);
        }
        assertThat(place.paths()).containsExactly("log", "out/new");
        assertThat(place.text("log")).isEqualTo("01");
    }

    @Test
    void aRepeatDoesNotBringBackAFileThatWasCollected() {
        NotedIntent intent = new NotedIntent();
        commit(intent.context("unit"), "a", NEW, "1");
        place.delete("a");
        commit(intent.context("unit"), "a", NEW, "1");

        assertThat(place.paths()).isEmpty();
    }

    @Test
    void aNodeThatHasLostItsLeasePublishesNothing() {
        Receipt receipt = new Receipt("test", "unit", "step", new NotedIntent(), () -> {
            throw new IllegalStateException("lost");
        });

        assertThatThrownBy(() -> commit(new WriteContext(Optional.of(receipt), new Cancellation()), "a", NEW, "1"))
                .hasMessage("lost");
        assertThat(place.paths()).isEmpty();
    }

    @Test
    void aSourceIsRemovedOnlyAsItWasRead() {
        place.put("a", "old");
        place.put("b", "old");
        Fingerprint a = pinned("a").fingerprint().orElseThrow();
        Fingerprint b = pinned("b").fingerprint().orElseThrow();
        place.put("b", "newer");
        Removal removal = files.removal();

        assertThat(removal.detach("a", a, "one")).isTrue();
        assertThat(removal.detach("a", a, "one")).isTrue();
        assertThat(removal.detach("b", b, "two")).isFalse();
        assertThat(removal.empty("b", b, "two")).isFalse();
        assertThat(selected("{*,.*}")).containsExactly("b");

        place.put("a", "another");
        removal.detach("a", a, "one");
        removal.purge("a", "one");
        removal.purge("a", "one");
        removal.sync();
        assertThat(place.paths().stream().map(place::text)).containsExactly("another", "newer");
    }

    @Test
    void onlyAnEmptyFolderIsDeleted() {
        place.put("full/a", "1");
        place.put("empty/a", "1");
        place.delete("empty/a");

        Stream.of("full", "empty", "full/a").forEach(files.removal()::deleteFolderIfEmpty);

        assertThat(files.isFolder("empty")).isFalse();
        assertThat(place.paths()).containsExactly("full/a");
    }

    @Test
    void anEmptiedSourceKeepsItsName() {
        place.put("a", "old");
        Fingerprint state = pinned("a").fingerprint().orElseThrow();
        Removal removal = files.removal();

        assertThat(removal.empty("a", state, "one")).isTrue();
        assertThat(removal.empty("a", state, "one")).isTrue();
        removal.purge("a", "one");
        assertThat(place.paths()).containsExactly("a");
        assertThat(place.bytes("a")).isEmpty();
    }
}
