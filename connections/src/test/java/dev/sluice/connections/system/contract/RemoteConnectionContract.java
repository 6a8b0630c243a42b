package dev.sluice.connections.system.contract;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.testing.TestPlace;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

/** What every connection to files on a server does besides, when the network or another writer gets in its way. */
public abstract class RemoteConnectionContract<P extends TestPlace.Remote> extends FileConnectionContract<P> {

    @Test
    void noPathLeavesTheConnection() {
        place.put("a", "1");

        assertThat(files.resolve("/a").exists()).isTrue();
        assertThatThrownBy(() -> files.resolve("in/../../a")).hasMessageContaining("would leave the folder");
        assertThatThrownBy(() -> selected("../*")).hasMessageContaining("would leave the folder");
        assertThatThrownBy(() -> commit("/../a", NEW, "1")).isInstanceOf(InvalidException.class);
    }

    @Test
    void aDownloadThatIsCutIsAnOutageAndStaysOne() throws IOException {
        place.put("a", noise(3_000_000));
        ByteContent file = pinned("a");
        place.proxy().cutAfterReceiving(1_000_000);

        try (InputStream in = file.open(new Cancellation())) {
            assertThatThrownBy(in::readAllBytes).isInstanceOf(UnavailableException.class);
            assertThatThrownBy(in::read).isInstanceOf(UnavailableException.class);
        }
        assertThat(read(file)).hasSize(3_000_000);
    }

    @Test
    void anUploadThatIsCutIsWrittenOnceInTheEnd() {
        String text = "x".repeat(3_000_000);
        NotedIntent intent = new NotedIntent();
        place.proxy().cutAfterSending(1_000_000);

        commitThroughOutage(intent, "a", NEW, text);

        assertThat(place.proxy().cuts()).isOne();
        assertThat(place.paths()).containsExactly("a");
        assertThat(place.bytes("a")).hasSize(text.length());
    }

    @Test
    void aPublicationWhoseAnswerIsLostHappensOnce() {
        place.put("log", "0");
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> {
            intent.afterRecording(() -> {});
            place.proxy().cutAfterReceiving(0);
        });

        commitThroughOutage(intent, "log", APPEND, "1");

        assertThat(place.proxy().cuts()).isOne();
        assertThat(place.paths()).containsExactly("log");
        assertThat(place.text("log")).isEqualTo("01");
    }

    @Test
    void aServerThatIsDownIsNotTakenForAnEmptyOne() {
        place.put("a", "1");
        ByteContent file = pinned("a");
        place.proxy().refuse();

        assertThatThrownBy(() -> selected("*")).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(file::hasChanged).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(files::ping).isInstanceOf(UnavailableException.class);

        place.proxy().mend();
        assertThat(read(file)).hasSize(1);
    }

    @Test
    void aRestartBetweenTwoCallsIsNotNoticed() {
        commit("a", NEW, "1");
        place.restartServer();

        assertThat(selected("*")).containsExactly("a");
    }

    @Test
    void anAppendThatIsOvertakenAfterACrashIsDoneAnew() {
        place.put("log", "0");
        NotedIntent intent = dyingAfterRecording();
        assertThatThrownBy(() -> commit(intent.context("unit"), "log", APPEND, "1"))
                .hasMessage("killed");

        commit("log", APPEND, "2");
        commit(intent.context("unit"), "log", APPEND, "1");

        assertThat(place.paths()).containsExactly("log");
        assertThat(place.text("log")).isEqualTo("021");
    }

    @Test
    void aNameThatIsTakenAtTheLastMomentIsLeftToItsTaker() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> place.put("a", "theirs"));

        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "ours"))
                .isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "ours"))
                .hasMessageContaining("exists already");
        assertThat(place.paths()).containsExactly("a");
        assertThat(place.text("a")).isEqualTo("theirs");
    }

    @Test
    void aWriteThatIsPartlyOutWaitsForATakenName() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> place.put("b", "theirs"));
        try (FileTransaction transaction = files.begin(intent.context("unit"))) {
            write(transaction, "a", NEW, "ours".getBytes(UTF_8));
            write(transaction, "b", NEW, "ours".getBytes(UTF_8));
            assertThatThrownBy(() -> transaction.commit(2))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("Move it aside");
        }
        assertThat(place.text("b")).isEqualTo("theirs");

        intent.afterRecording(() -> {});
        place.delete("b");
        files.begin(intent.context("unit")).close();
        assertThat(place.paths().stream().map(place::text)).containsExactly("ours", "ours");
    }

    /** A store may get over a cut by itself. */
    private void commitThroughOutage(
            NotedIntent intent, String path, FileTransaction.Placement placement, String text) {
        try {
            commit(intent.context("unit"), path, placement, text);
        } catch (UnavailableException outage) {
            commit(intent.context("unit"), path, placement, text);
        }
    }
}
