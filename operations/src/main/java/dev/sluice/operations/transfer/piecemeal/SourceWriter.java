package dev.sluice.operations.transfer.piecemeal;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.transfer.flow.Pace;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Job;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.LoadReport;
import dev.sluice.operations.transfer.load.Oversight;
import dev.sluice.operations.transfer.load.RejectedRows;
import dev.sluice.operations.transfer.load.Rejects;
import dev.sluice.operations.transfer.table.TableFeed;
import dev.sluice.operations.transfer.table.TableTransfer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a source into pieces, each of which is an ordinary write to its table, in a transaction of its own. */
final class SourceWriter {
    private static final long USUAL_PIECE_SIZE = 50_000;

    private final DatabaseConnection connection;
    private final Job job;
    private final int workers;
    private final long pieceSize;
    private final Path folder;

    /** The job has no receipt. */
    SourceWriter(DatabaseConnection connection, Job job, Pace pace) {
        this.connection = connection;
        this.job = job;
        this.workers = Math.min(pace.workers(), connection.mostWriters());
        this.pieceSize = pace.commitFrequency()
                .map(batches -> (long) batches * job.rules().table().batchSize())
                .orElse(USUAL_PIECE_SIZE);
        this.folder = job.context().scratch().newFolder();
    }

    /** When it returns or throws, no piece is being written any more. */
    void write(Resource source, Resource table, TableFeed feed, Account account) {
        List<Lane> lanes = new ArrayList<>();
        try (Rejects malformed = new Rejects(
                        source,
                        job.rules().maxRejected(),
                        Optional.of(job.context().scratch()));
                RowReader rows = malformed.open(job.oversight(), ReadOptions.DEFAULT)) {
            if (rows.schema().size() > 0) {
                Map<Integer, ColumnType> key = feed.keyOf(rows.schema(), source);
                IntStream.range(0, workers)
                        .forEach(lane -> lanes.add(new Lane(
                                source,
                                rows.schema(),
                                pieceSize,
                                account.pieces(lane),
                                folder,
                                piece -> writePiece(piece, table, lane, account))));
                deal(rows, key, lanes);
            }
            account.complete(malformed.finish());
        } finally {
            lanes.forEach(Lane::close);
        }
    }

    private void deal(RowReader rows, Map<Integer, ColumnType> key, List<Lane> lanes) {
        boolean byKey = workers > 1 && !key.isEmpty();
        KeyHash hash = new KeyHash(rows.schema(), key);
        long dealt = 0;
        for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
            for (int row = 0; row < batch.size(); row++, dealt++) {
                long turn = byKey ? hash.of(batch, row) : dealt / pieceSize;
                lanes.get((int) (turn % workers)).add(batch, row);
            }
            lanes.forEach(Lane::checkFailure);
        }
        lanes.forEach(Lane::send);
        lanes.forEach(Lane::await);
    }

    private void writePiece(Resource piece, Resource table, int lane, Account account) {
        List<RejectedRows> rejected = new ArrayList<>();
        Oversight withinLimit = bySource -> {
            rejected.clear();
            rejected.addAll(bySource.values());
            List<RejectedRows> soFar = Stream.concat(account.rejected().stream(), rejected.stream())
                    .toList();
            try {
                RejectedRows.requireAtMost(job.rules().maxRejected(), soFar, piece);
            } catch (DataException tooMany) {
                throw new CulpritException(piece, tooMany);
            }
        };
        LoadReport report = new TableTransfer(
                        connection, new Job(job.writing(), job.rules(), job.context(), withinLimit))
                .write(List.of(new Load(table, List.of(piece), IfExists.ADD)));
        account.addPiece(lane, report.total(), rejected);
        job.oversight().committed();
    }
}
