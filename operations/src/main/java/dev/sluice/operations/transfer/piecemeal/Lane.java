package dev.sluice.operations.transfer.piecemeal;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.thread.Threads;
import dev.sluice.operations.records.Partition;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One worker's share of a source: it gathers a piece while the one before is written, and keeps them in order. */
final class Lane implements AutoCloseable {
    private static final int FEWEST_FOR_A_THREAD = 100;

    private final Resource source;
    private final Schema header;
    private final long pieceSize;
    private final Path folder;
    private final Consumer<Resource> writer;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private @Nullable Piece gathering;
    private long toSkip;

    /** Its records have a room of their own, so that each piece is freed as soon as it is written. */
    private static final class Piece {
        final MemoryConnection room;
        final Partition<Boolean> records;
        long size;

        Piece(MemoryConnection room, Resource source, Schema header) {
            this.room = room;
            this.records = new Partition<>(source, header, room);
        }
    }

    /**
     * Starts behind the pieces that an earlier try has committed.
     *
     * @param folder where pieces wait
     * @param writer writes and commits one piece
     */
    Lane(Resource source, Schema header, long pieceSize, long committed, Path folder, Consumer<Resource> writer) {
        this.source = source;
        this.header = header;
        this.pieceSize = pieceSize;
        this.toSkip = committed * pieceSize;
        this.folder = folder;
        this.writer = writer;
    }

    void add(RowBatch rows, int row) {
        if (toSkip > 0) {
            toSkip--;
            return;
        }
        if (gathering == null) {
            gathering = new Piece(MemoryConnection.in(folder), source, header);
        }
        gathering.records.add(true, rows, row);
        if (++gathering.size == pieceSize) {
            send();
        }
    }

    /** Has what is gathered written, after the piece before it. One too small to pay for a thread is written here. */
    void send() {
        Piece piece = gathering;
        if (piece != null) {
            await();
            Executor executor = piece.size >= FEWEST_FOR_A_THREAD ? Threads.oneEach("sluice-writer") : Runnable::run;
            writing = CompletableFuture.runAsync(() -> write(piece), executor);
            gathering = null;
        }
    }

    /** Throws what the piece that was sent last has failed with. */
    void await() {
        Threads.await(writing);
    }

    /** As {@link #await}, but only if that takes no waiting. */
    void checkFailure() {
        if (writing.isDone()) {
            await();
        }
    }

    /** Lets the piece that is being written end, so that what is committed is known. */
    @Override
    public void close() {
        writing.exceptionally(failure -> null).join();
        if (gathering != null) {
            gathering.room.close();
        }
    }

    private void write(Piece piece) {
        try (piece.room) {
            piece.records.finish().values().forEach(writer);
        }
    }
}
