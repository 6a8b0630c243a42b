package dev.sluice.connections.system.s3;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.system.remote.store.Download;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.ExpiringStore;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.Upload;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The objects below one prefix of a bucket. */
final class S3Store implements ExpiringStore {
    private static final Logger LOG = LoggerFactory.getLogger(S3Store.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

    private final S3Settings settings;
    private @Nullable Bucket bucket;

    S3Store(S3Settings settings) {
        this.settings = settings;
    }

    @Override
    public String address(String path) {
        return settings.address(key(path));
    }

    @Override
    public Optional<Entry> stat(String path) {
        return path.isEmpty() || !S3Upload.fits(key(path)) ? Optional.empty() : bucket().head(key(path));
    }

    @Override
    public boolean isFolder(String path) {
        return bucket().hasAnyBelow(folderKey(path)) || path.isEmpty();
    }

    @Override
    public void list(String folder, String nameStart, Consumer<Entry> visitor) {
        bucket().list(folderKey(folder) + nameStart, visitor);
    }

    @Override
    public Optional<Download> read(String path, long offset, Cancellation cancellation) {
        return path.isEmpty() ? Optional.empty() : bucket().get(key(path), offset);
    }

    @Override
    public Upload upload(String path, String hiddenName, Cancellation cancellation) {
        if (!S3Upload.fits(key(path))) {
            throw new DataException(address(path) + " is too long. A key may have " + S3Upload.LONGEST_KEY + " bytes.");
        }
        return new S3Upload(bucket(), settings, path, hiddenName, cancellation);
    }

    /** It looks first, since some stores pass over a condition without a word, and none compares the time. */
    @Override
    public Outcome publish(Draft draft, Precondition precondition) {
        Parts parts = Parts.decode(draft.id());
        Outcome outcome = holds(precondition, parts) ? complete(parts, precondition) : Outcome.REFUSED;
        // What stood in its way may be its own earlier success.
        return outcome == Outcome.REFUSED && !bucket().isOpen(parts.upload()) ? Outcome.GONE : outcome;
    }

    @Override
    public boolean wasPublished(Draft draft) {
        Parts parts = Parts.decode(draft.id());
        // The version that made no stamps kept no other evidence either, and took a missing upload for a completed one.
        return parts.stamp()
                .map(stamp -> bucket().hasStamp(parts.upload().key(), stamp) || endedBeforeItsLabel(parts, stamp))
                .orElseGet(() -> !bucket().isOpen(parts.upload()));
    }

    @Override
    public void release(List<Draft> published) {
        try {
            published.forEach(draft -> Parts.decode(draft.id()).label().ifPresent(bucket()::abort));
        } catch (SluiceException failure) {
            LOG.debug("An empty upload in {} stays: {}", address(""), failure.getMessage());
        }
    }

    @Override
    public void discard(Draft draft) {
        Parts parts = Parts.decode(draft.id());
        bucket().abort(parts.upload());
        parts.label().ifPresent(bucket()::abort);
    }

    @Override
    public void discardDrafts(String folder, String nameStart, Predicate<String> isLeftOver) {
        String start = folderKey(folder);
        for (Multipart found : bucket().uploads(start + nameStart)) {
            Label.read(start, found.key())
                    .filter(label -> isLeftOver.test(label.hiddenName()))
                    .ifPresent(label -> {
                        bucket().abort(label.labelled());
                        bucket().abort(found);
                    });
        }
    }

    @Override
    public Outcome delete(String path, Precondition precondition) {
        return bucket().delete(key(path), precondition);
    }

    @Override
    public Duration timeGrain() {
        return Duration.ofSeconds(1);
    }

    /** A listing, since a policy that is limited to the prefix refuses a look at the bucket itself. */
    @Override
    public String ping() {
        return "bucket " + settings.bucket()
                + (bucket().hasAnyBelow(settings.prefix()) ? "" : ", with nothing there yet");
    }

    @Override
    public synchronized void close() {
        if (bucket != null) {
            bucket.close();
            bucket = null;
        }
    }

    /**
     * Tells of an object that has been collected or replaced since. No lifecycle rule has aborted an upload so young, and
     * whoever cleared the bucket's uploads would have taken the label too.
     */
    private boolean endedBeforeItsLabel(Parts parts, Stamp stamp) {
        return !stamp.mayHaveExpired(Instant.now())
                && parts.label()
                        .filter(label -> bucket().hasOutlived(label, parts.upload()))
                        .isPresent();
    }

    private boolean holds(Precondition precondition, Parts parts) {
        return precondition instanceof Precondition.Any
                || precondition.holdsFor(bucket().head(parts.upload().key()));
    }

    /**
     * A refusal for a write that cannot be seen yet may be for an earlier try of this very one, whose answer was lost.
     * To start over then would write it twice, so that write is waited for.
     */
    private Outcome complete(Parts parts, Precondition precondition) {
        Outcome outcome = bucket().complete(parts, precondition);
        long deadline =
                System.nanoTime() + settings.arguments().get(S3Kind.TIME_OUT).toNanos();
        while (outcome == Outcome.REFUSED
                && deadline - System.nanoTime() > 0
                && holds(precondition, parts)
                && bucket().isOpen(parts.upload())) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
        return outcome;
    }

    private String key(String path) {
        return settings.prefix() + path;
    }

    private String folderKey(String folder) {
        return folder.isEmpty() ? settings.prefix() : key(folder) + "/";
    }

    private synchronized Bucket bucket() {
        if (bucket == null) {
            bucket = new Bucket(settings);
        }
        return bucket;
    }
}
