package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.format.ReadOptions;
import java.util.Optional;

/**
 * How many records are handled at once.
 *
 * @param commitFrequency batches between commits; empty for one commit at the end
 */
public record Pace(int fetchSize, long bufferSize, Optional<Integer> commitFrequency, int workers) {

    public static Pace of(Arguments arguments) {
        int fetchSize = arguments.get(FlowArguments.SOURCE_FETCH_SIZE);
        int workers = arguments.get(FlowArguments.TARGET_WORKER);
        long bufferSize =
                arguments.get(FlowArguments.BUFFER_SIZE).map(Long::valueOf).orElse(2L * workers * fetchSize);
        return new Pace(fetchSize, bufferSize, arguments.get(FlowArguments.TARGET_COMMIT_FREQUENCY), workers);
    }

    /** Whether a table is written in more than one transaction. */
    public boolean isPiecemeal() {
        return commitFrequency.isPresent() || workers > 1;
    }

    ReadOptions limit(ReadOptions options) {
        int batchSize = (int) Math.min(options.batchSize(), Math.min(fetchSize, bufferSize));
        return options.inBatchesOf(batchSize).fetching(fetchSize);
    }
}
