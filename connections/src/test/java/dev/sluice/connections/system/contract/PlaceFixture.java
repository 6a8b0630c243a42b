package dev.sluice.connections.system.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.testing.TestPlace;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A place and a connection to it for each test. */
public abstract class PlaceFixture<P extends TestPlace> {
    protected P place;
    protected FileConnection files;

    /** A new, empty place. It may use the folder, which is the test's own. */
    protected abstract P newPlace(Path temporary);

    @BeforeEach
    void openPlace(@TempDir Path temporary) {
        place = newPlace(temporary);
        files = place.connect();
    }

    @AfterEach
    void closePlace() {
        files.close();
        place.close();
    }

    protected List<String> selected(String glob) {
        return files.select(Glob.parse(glob)).stream()
                .map(match -> match.content().uri().path())
                .toList();
    }

    protected ByteContent pinned(String path) {
        return (ByteContent) files.select(Glob.literal(path)).get(0).content();
    }

    protected void commit(String path, FileTransaction.Placement placement, String text) {
        commit(WriteContext.plain(), path, placement, text);
    }

    /** Writes as a step does: not at all after an earlier commit. */
    protected void commit(WriteContext context, String path, FileTransaction.Placement placement, String text) {
        try (FileTransaction transaction = files.begin(context)) {
            if (transaction.committedBefore().isEmpty()) {
                write(transaction, path, placement, text.getBytes(UTF_8));
                transaction.commit(1);
            }
        }
    }

    protected static void write(
            FileTransaction transaction, String path, FileTransaction.Placement placement, byte[] bytes) {
        try (OutputStream out = transaction.write(path, placement)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected static byte[] read(ByteContent file) {
        try (InputStream in = file.open(new Cancellation())) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    /** An intent whose first recording is the last thing that its process does. */
    protected static NotedIntent dyingAfterRecording() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> {
            intent.afterRecording(() -> {});
            throw new IllegalStateException("killed");
        });
        return intent;
    }
}
