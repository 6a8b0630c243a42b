package dev.sluice.connections.system.file.write;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.file.disk.Sync;
import dev.sluice.connections.uri.DataUri;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to a local folder, exactly once through a crash at any point.
 *
 * <ol>
 *   <li>Every write goes to a hidden draft beside its target.
 *   <li>The commit makes the drafts durable, and records the {@link Plan} under the receipt. Before that, a repeat
 *       starts afresh; after it, a repeat writes nothing and completes the plan.
 *   <li>The {@link Publication} gives each draft to its target.
 * </ol>
 */
public final class LocalTransaction implements FileTransaction {

    private static final Logger LOG = LoggerFactory.getLogger(LocalTransaction.class);

    private final Root root;
    private final WriteContext context;
    private final Targets targets;
    private final Workspace workspace;
    private final TargetLocks locks;
    private final DraftStreams streams;
    private final Map<Path, Draft> drafts = new LinkedHashMap<>();
    private final List<ByteContent> linkedSources = new ArrayList<>();
    private OptionalLong committedBefore = OptionalLong.empty();
    private @Nullable RuntimeException brokenCopy;
    private boolean keepsDrafts;
    private boolean ended;

    private LocalTransaction(Root root, WriteContext context, StaleDrafts staleDrafts) {
        this.root = root;
        this.context = context;
        this.targets = new Targets(root);
        this.workspace = new Workspace(context.receipt(), staleDrafts);
        this.locks = new TargetLocks(workspace, context.cancellation());
        this.streams = new DraftStreams(context.cancellation());
    }

    public static FileTransaction begin(Root root, WriteContext context, StaleDrafts staleDrafts) {
        LocalTransaction transaction = new LocalTransaction(root, context, staleDrafts);
        context.receipt().flatMap(receipt -> receipt.intent().recall()).ifPresent(transaction::rollForward);
        return transaction;
    }

    @Override
    public synchronized OptionalLong committedBefore() {
        return committedBefore;
    }

    @Override
    public synchronized OutputStream write(String path, Placement placement) {
        try {
            return streams.into(addEmptyDraft(admit(path, placement), placement), root.uri(path));
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized void copy(ByteContent source, String path, Placement placement) {
        try {
            copyTo(admit(path, placement), placement, source);
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized void adopt(ByteContent source, String path, Placement placement) {
        try {
            Path target = admit(path, placement);
            if (placement == Placement.APPEND || !(source instanceof OnDisk file)) {
                copyTo(target, placement, source);
            } else if (source.exists() && !source.hasChanged() && linked(target, placement, file)) {
                linkedSources.add(source);
            } else {
                Path draft = copyTo(target, placement, source);
                Files.setLastModifiedTime(draft, Files.getLastModifiedTime(file.location()));
            }
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized String vacantPath(String path) {
        checkOpen();
        try {
            return targets.vacant(path, drafts.keySet());
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized void lockForAppend(String path) {
        checkOpen();
        try {
            new PendingAppend(targets.locate(path)).awaitTurn(locks);
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized void deleteDraftsBeside(String path) {
        checkOpen();
        try {
            workspace.deleteDrafts(requireNonNull(targets.locate(path).getParent()));
        } catch (IOException fault) {
            throw Faults.writing(root.uri(path), fault);
        }
    }

    @Override
    public synchronized void commit(long records) {
        if (committedBefore.isPresent()) {
            return;
        }
        checkOpen();
        Publication publication = new Publication(locks, context.receipt().isPresent());
        try {
            Plan plan = new Plan(records, prepare(publication));
            if (context.receipt().isPresent()) {
                context.receipt().get().lease().confirm();
                // A record that fails may still have been made, and then a missing draft would count as published.
                keepsDrafts = true;
                context.receipt().get().intent().record(plan.encode(Root.real(root.folder())));
            }
            publication.publish(plan.drafts());
            keepsDrafts = !drafts.isEmpty();
        } catch (IOException fault) {
            UnavailableException failure = Faults.writing(subject(), fault);
            boolean partly = context.receipt().isEmpty() && publication.hasBegun();
            throw partly ? new CommitInDoubtException(failure.getMessage(), fault) : failure;
        } finally {
            close();
        }
    }

    @Override
    public synchronized void close() {
        if (ended) {
            return;
        }
        ended = true;
        try {
            streams.finish();
        } catch (UnavailableException unwritten) {
            LOG.debug("A draft that is given up was not whole: {}", unwritten.getMessage());
        }
        locks.release();
        if (!keepsDrafts) {
            workspace.discard();
        }
        targets.release();
    }

    /** All that can be refused is refused here, while nothing has happened yet. */
    private List<Draft> prepare(Publication publication) throws IOException {
        streams.finish();
        if (brokenCopy != null) {
            throw brokenCopy;
        }
        publication.lockAppendTargets(drafts.values());
        List<Draft> whole = new ArrayList<>();
        for (Draft written : drafts.values()) {
            Draft draft = written.withSize(Files.size(written.file()));
            if (draft.placement() == Placement.NEW) {
                targets.reserve(draft.target());
            }
            targets.check(draft.target(), draft.placement());
            if (draft.isAppend()) {
                Publication.prepare(draft);
            }
            whole.add(draft);
        }
        List<Path> files = whole.stream().map(Draft::file).toList();
        Sync.all(files);
        // A plan takes a missing draft for a published one, so with a receipt the drafts' names must be durable too.
        Stream<Path> names = context.receipt().isPresent() ? files.stream() : Stream.empty();
        Sync.foldersOf(Stream.concat(names, workspace.madeFolders().stream()).toList());
        for (ByteContent source : linkedSources) {
            if (source.hasChanged()) {
                throw new ChangedException(source.uri());
            }
        }
        context.cancellation().check();
        return whole;
    }

    private void rollForward(byte[] recorded) {
        try {
            Plan plan = Plan.decode(recorded, Root.real(root.folder()));
            new Publication(locks, true).resume(plan.drafts());
            committedBefore = OptionalLong.of(plan.records());
        } catch (IOException fault) {
            throw Faults.unavailable("An earlier write to " + root.uri("") + " cannot be completed", fault);
        } finally {
            close();
        }
    }

    private Path admit(String path, Placement placement) throws IOException {
        checkOpen();
        context.cancellation().check();
        Path target = targets.locate(path);
        if (drafts.containsKey(target)) {
            throw Refusals.writtenTwice(root.uri(path));
        }
        targets.check(target, placement);
        return target;
    }

    private Path addDraft(Path target, Placement placement, Workspace.Creation creation) throws IOException {
        Path file = workspace.newDraft(requireNonNull(target.getParent()), creation);
        drafts.put(target, new Draft(file, target, placement, 0));
        return file;
    }

    private Path addEmptyDraft(Path target, Placement placement) throws IOException {
        return addDraft(target, placement, file -> Permissions.createLike(target, file));
    }

    private Path copyTo(Path target, Placement placement, ByteContent source) throws IOException {
        try (InputStream in = source.open(context.cancellation())) {
            Path draft = addEmptyDraft(target, placement);
            try (OutputStream out = streams.into(draft, targets.uri(target))) {
                in.transferTo(out);
            } catch (RuntimeException failure) {
                brokenCopy = failure;
                throw failure;
            }
            return draft;
        }
    }

    private boolean linked(Path target, Placement placement, OnDisk source) throws IOException {
        try {
            addDraft(target, placement, draft -> Files.createLink(draft, Root.real(source.location())));
            return true;
        } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
            return false;
        }
    }

    private DataUri subject() {
        return drafts.size() == 1 ? targets.uri(drafts.keySet().iterator().next()) : root.uri("");
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException("This transaction has ended");
        }
    }
}
