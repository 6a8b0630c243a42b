package dev.sluice.connections.system.remote;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.ExpiringStore;
import dev.sluice.connections.system.remote.store.Precondition;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to a remote folder, exactly once through a crash or a lost connection at any point.
 *
 * <ol>
 *   <li>Every write is uploaded as a draft. The draft of an append starts with the bytes that its target has.
 *   <li>The commit records the {@link RemotePlan} under the receipt. Before that, a repeat starts afresh; after it, a
 *       repeat writes nothing and completes the plan.
 *   <li>The {@link RemotePublication} gives each draft to its target. If another writer has come before the first, the
 *       plan is withdrawn, and a repeat starts afresh after all. So it is if a draft has vanished.
 *   <li>For an {@link ExpiringStore}, the journal then notes that the plan is published.
 * </ol>
 */
final class RemoteTransaction implements FileTransaction {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteTransaction.class);
    private static final int COPY_BYTES = 128 * 1024;

    private final RemoteRoot root;
    private final WriteContext context;
    private final RemoteTargets targets;
    private final DraftNames names;
    private final Uploads uploads;
    private final Map<String, Placement> placements = new HashMap<>();
    private OptionalLong committedBefore = OptionalLong.empty();
    private boolean keepsDrafts;
    private boolean ended;

    private RemoteTransaction(RemoteRoot root, WriteContext context, Reservations reservations, Leftovers leftovers) {
        this.root = root;
        this.context = context;
        this.targets = new RemoteTargets(root, reservations, context.cancellation());
        this.names = new DraftNames(root.store(), leftovers, context.receipt());
        this.uploads = new Uploads(root.store(), names, context.cancellation());
    }

    static FileTransaction begin(
            RemoteRoot root, WriteContext context, Reservations reservations, Leftovers leftovers) {
        RemoteTransaction transaction = new RemoteTransaction(root, context, reservations, leftovers);
        context.receipt()
                .flatMap(receipt -> receipt.intent().recall())
                .flatMap(recorded -> RemotePlan.decode(recorded, root.connection()))
                .ifPresent(transaction::rollForward);
        return transaction;
    }

    @Override
    public synchronized OptionalLong committedBefore() {
        return committedBefore;
    }

    @Override
    public synchronized OutputStream write(String path, Placement placement) {
        checkOpen();
        String target = targets.admit(path, placement);
        OutputStream out = uploads.into(target);
        placements.put(target, placement);
        if (placement == Placement.APPEND) {
            targets.lock(target).filter(Entry::isFile).ifPresent(old -> startWith(old, out));
        }
        return out;
    }

    @Override
    public synchronized void copy(ByteContent source, String path, Placement placement) {
        try (InputStream in = source.open(context.cancellation());
                OutputStream out = write(path, placement)) {
            pour(in, out);
        } catch (IOException fault) {
            throw Faults.reading(source.uri(), fault);
        }
    }

    @Override
    public void adopt(ByteContent source, String path, Placement placement) {
        copy(source, path, placement);
    }

    @Override
    public synchronized String vacantPath(String path) {
        checkOpen();
        return targets.vacant(path);
    }

    @Override
    public synchronized void lockForAppend(String path) {
        checkOpen();
        targets.lock(path);
    }

    @Override
    public synchronized void deleteDraftsBeside(String path) {
        checkOpen();
        names.deleteEarlier(RemoteRoot.parentOf(root.normal(path)));
    }

    @Override
    public synchronized void commit(long records) {
        if (committedBefore.isPresent()) {
            return;
        }
        checkOpen();
        try {
            List<RemotePlan.Item> items =
                    uploads.finish().stream().map(this::planned).toList();
            RemotePlan plan = new RemotePlan(root.store().address(""), records, items, false);
            context.cancellation().check();
            Optional<SluiceException> refusal = context.receipt().isPresent()
                    ? publishUnder(context.receipt().get(), plan)
                    : publishOnce(plan);
            keepsDrafts = refusal.isEmpty();
            if (refusal.isPresent()) {
                throw refusal.get();
            }
        } finally {
            close();
        }
    }

    @Override
    public synchronized void close() {
        if (!ended) {
            ended = true;
            uploads.close(keepsDrafts);
            targets.release();
        }
    }

    private RemotePlan.Item planned(Draft draft) {
        Placement placement = requireNonNull(placements.get(draft.path()));
        return new RemotePlan.Item(draft, targets.precondition(draft.path(), placement));
    }

    private Optional<SluiceException> publishUnder(Receipt receipt, RemotePlan plan) {
        receipt.lease().confirm();
        // A record that fails may still have been made, and then a missing draft would count as published.
        keepsDrafts = true;
        receipt.intent().record(plan.encode());
        Optional<SluiceException> refusal = new RemotePublication(root, plan).publish();
        refusal.ifPresentOrElse(reason -> withdraw(receipt), () -> conclude(receipt, plan));
        return refusal;
    }

    private Optional<SluiceException> publishOnce(RemotePlan plan) {
        try {
            RemotePublication publication = new RemotePublication(root, plan);
            Optional<SluiceException> refusal = publication.publish();
            if (refusal.isEmpty()) {
                publication.release();
            }
            return refusal;
        } catch (UnavailableException failure) {
            boolean mayBeRepeated =
                    plan.items().stream().allMatch(item -> item.precondition() instanceof Precondition.Any);
            throw mayBeRepeated ? failure : new CommitInDoubtException(failure.getMessage(), failure);
        }
    }

    private void rollForward(RemotePlan plan) {
        Receipt receipt = context.receipt().orElseThrow();
        Optional<SluiceException> refusal =
                plan.isPublished() ? Optional.empty() : new RemotePublication(root, plan).resume();
        if (refusal.isEmpty()) {
            conclude(receipt, plan);
            committedBefore = OptionalLong.of(plan.records());
            close();
            return;
        }
        LOG.warn(
                "An interrupted write to {} is given up, to be done anew. {}",
                root.connection(),
                refusal.get().getMessage());
        withdraw(receipt);
        for (int index = plan.items().size() - 1; index >= 0; index--) {
            root.store().discard(plan.items().get(index).draft());
        }
        if (!(refusal.get() instanceof UnavailableException)) {
            close();
            throw refusal.get();
        }
    }

    /** A store's evidence does not last, so the journal takes it over. */
    private void conclude(Receipt receipt, RemotePlan plan) {
        if (root.store() instanceof ExpiringStore
                && !plan.isPublished()
                && !plan.items().isEmpty()) {
            receipt.intent().record(plan.asPublished().encode());
        }
        new RemotePublication(root, plan).release();
    }

    private static void withdraw(Receipt receipt) {
        receipt.lease().confirm();
        receipt.intent().record(RemotePlan.withdrawal());
    }

    /** What is wrong with the target is no fault of the input. */
    private void startWith(Entry old, OutputStream out) {
        try (InputStream in = RemoteFile.pinnedTo(root, old).open(context.cancellation())) {
            pour(in, out);
        } catch (IOException | RuntimeException failure) {
            context.cancellation().check();
            UnavailableException reason = new UnavailableException(
                    root.uri(old.path()) + " cannot be added to: " + failure.getMessage(), failure);
            uploads.spoil(reason);
            throw reason;
        }
    }

    private void pour(InputStream in, OutputStream out) throws IOException {
        try {
            byte[] buffer = new byte[COPY_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
            }
        } catch (RuntimeException failure) {
            uploads.spoil(failure);
            throw failure;
        }
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException("This transaction has ended");
        }
    }
}
