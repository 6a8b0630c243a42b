package dev.sluice.connections.system.file.write;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.system.file.disk.FileState;
import dev.sluice.connections.system.file.disk.OwnNames;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The drafts of one transaction on disk, and the folders that it made for them.
 *
 * <p>Under a receipt, a draft is named by the receipt and its number within its folder. A repeat therefore reuses the
 * names that a crash left, even where it chooses other targets. A node that has taken the write over uses names of its
 * own term, and deletes those of earlier ones.
 */
final class Workspace {

    private static final Logger LOG = LoggerFactory.getLogger(Workspace.class);

    /** Another transaction that aborts takes its empty folders with it, perhaps just after we have seen them. */
    private static final int TRIES = 5;

    private final String stem;
    private final int term;
    private final StaleDrafts staleDrafts;
    private final Map<Path, Integer> draftCounts = new HashMap<>();
    private final Deque<Path> madeFolders = new ArrayDeque<>();

    /** Makes a file that must not exist yet. */
    interface Creation {

        void create(Path file) throws IOException;
    }

    Workspace(Optional<Receipt> receipt, StaleDrafts staleDrafts) {
        this.stem = receipt.map(given -> OwnNames.digest(given.owner(), given.unit(), given.step()))
                .orElseGet(staleDrafts::newStem);
        this.term = receipt.map(given -> given.lease().term()).orElse(0);
        this.staleDrafts = staleDrafts;
    }

    Path newDraft(Path folder, Creation creation) throws IOException {
        if (!draftCounts.containsKey(folder)) {
            staleDrafts.sweep(folder);
            // Never written over: what a crash left may be a link to the source.
            deleteDrafts(folder);
            draftCounts.put(folder, 0);
        }
        int number = draftCounts.getOrDefault(folder, 0);
        Path draft = draft(folder, term, number);
        create(draft, creation);
        draftCounts.put(folder, number + 1);
        return draft;
    }

    /** Makes the file, and first its folders if they are missing. */
    void create(Path file, Creation creation) throws IOException {
        for (int tries = 1; true; tries++) {
            try {
                makeFolders(requireNonNull(file.getParent()));
                creation.create(file);
                return;
            } catch (NoSuchFileException folderGone) {
                if (tries == TRIES) {
                    throw folderGone;
                }
            }
        }
    }

    List<Path> madeFolders() {
        return List.copyOf(madeFolders);
    }

    /** Leaves nothing, but for a folder that others have put something in. */
    void discard() {
        for (Path folder : draftCounts.keySet()) {
            try {
                deleteDrafts(folder);
            } catch (IOException fault) {
                LOG.warn("Drafts in {} could not be removed: {}", folder, fault.toString());
            }
        }
        for (Path folder : madeFolders) {
            try {
                Files.delete(folder);
            } catch (IOException inUse) {
                LOG.debug("The folder {} stays: {}", folder, inUse.toString());
            }
        }
    }

    void deleteDrafts(Path folder) throws IOException {
        for (int earlier = 0; earlier < term; earlier++) {
            deleteDrafts(folder, earlier, 0);
        }
        deleteDrafts(folder, term, draftCounts.getOrDefault(folder, 0));
    }

    /** From the last to the first, so that a crash meanwhile leaves no gap for the next search to stop at. */
    private void deleteDrafts(Path folder, int ofTerm, int known) throws IOException {
        int count = known;
        while (FileState.isTaken(draft(folder, ofTerm, count))) {
            count++;
        }
        while (count > 0) {
            Files.deleteIfExists(draft(folder, ofTerm, --count));
        }
    }

    private void makeFolders(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        makeFolders(requireNonNull(folder.getParent()));
        try {
            Files.createDirectory(folder);
            madeFolders.addFirst(folder);
        } catch (FileAlreadyExistsException taken) {
            if (FileState.attributes(folder, LinkOption.NOFOLLOW_LINKS)
                    .filter(found -> !found.isDirectory())
                    .isPresent()) {
                throw taken;
            }
        }
    }

    private Path draft(Path folder, int ofTerm, int number) {
        String holder = ofTerm == 0 ? "" : "t" + ofTerm;
        return folder.resolve(OwnNames.PREFIX + stem + holder + "-" + number + ".draft");
    }
}
