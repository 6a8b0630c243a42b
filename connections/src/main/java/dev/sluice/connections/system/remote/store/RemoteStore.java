package dev.sluice.connections.system.remote.store;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The files below one folder of another machine, or the objects below one prefix. It is safe for many threads, touches
 * its system only when it is used, and puts a time limit on every call.
 *
 * <p>Every path is relative to that folder and normal: names with one {@code /} between them, none of which is empty,
 * {@code .} or {@code ..}. The top is the empty path.
 *
 * <p>Every failure, also of a stream, is a {@link SluiceException} with its kind. A lost connection is an
 * {@link UnavailableException}, and so is not being able to tell whether something exists.
 */
public interface RemoteStore extends AutoCloseable {

    /** The full address of a path, which is the same through every connection that reaches it. Holds no secret. */
    String address(String path);

    /** Empty when nothing is there. A store without folders need only tell of files. */
    Optional<Entry> stat(String path);

    /** Where there are no folders: whether any file lies below the path. The top is one if the store exists. */
    boolean isFolder(String path);

    /**
     * Hands over the files and folders directly in a folder, in any order, a page at a time. A missing folder has none.
     * The visitor does not call the store.
     *
     * @param nameStart entries whose names start otherwise may be left out
     */
    void list(String folder, String nameStart, Consumer<Entry> visitor);

    /**
     * Starts to read a file, from an offset below its size or from 0. Empty when it is missing. A file that alone may
     * not be read is a {@link DataException}.
     */
    Optional<Download> read(String path, long offset, Cancellation cancellation);

    /**
     * Starts a draft of the file at the path, which stays as it is until the draft is published. Missing folders are
     * created. A path that no file can have is a {@link DataException}.
     *
     * @param hiddenName the draft's name in the path's folder, for a store that keeps its drafts as files. A file of
     *     that name gives way.
     */
    Upload upload(String path, String hiddenName, Cancellation cancellation);

    /**
     * Turns a draft into its file, whole and durably. The draft ceases to exist in that same step: this is how a repeat
     * after a crash, perhaps by another process, knows not to publish it again.
     *
     * @return {@link Outcome#GONE} if the draft does not exist, whatever is at its path; {@link Outcome#REFUSED} only
     *     if it still does
     */
    Outcome publish(Draft draft, Precondition precondition);

    /** Destroys a draft, if it exists. */
    void discard(Draft draft);

    /**
     * Destroys the folder's drafts, finished or not, that were begun under the hidden names that pass the test. A store
     * whose drafts are files may leave this as it is.
     *
     * @param nameStart what those names start with
     */
    default void discardDrafts(String folder, String nameStart, Predicate<String> isLeftOver) {
        List<String> leftOver = new ArrayList<>();
        list(folder, nameStart, entry -> {
            if (isLeftOver.test(entry.path().substring(entry.path().lastIndexOf('/') + 1))) {
                leftOver.add(entry.path());
            }
        });
        leftOver.forEach(path -> delete(path, new Precondition.Any()));
    }

    /** Deletes a file. The precondition is never {@link Precondition.Absent}. */
    Outcome delete(String path, Precondition precondition);

    /** False if a file that is replaced is missing for a moment. Nothing is then appended, since a crash could lose it. */
    default boolean replacesAtOnce() {
        return true;
    }

    /** See {@link ByteContent#timeGrain}. */
    Duration timeGrain();

    /** See {@link Connection#ping}. */
    String ping();

    @Override
    void close();
}
