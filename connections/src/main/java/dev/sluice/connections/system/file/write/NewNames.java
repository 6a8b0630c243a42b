package dev.sluice.connections.system.file.write;

import dev.sluice.connections.system.file.disk.FileNames;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a file a name without ever taking it from another. */
public final class NewNames {

    /** The last extension, with that of a compression behind it. A leading dot belongs to the name. */
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)(?<=.)\\.[\\p{L}\\p{N}]{1,16}(?:\\.(?:gz|bz2|xz|zst))?\\z");

    private NewNames() {}

    /** {@code foo.csv.gz} for 1, then {@code foo.2.csv.gz}. A name that would get too long is cut before the number. */
    public static String numbered(String name, int number) {
        if (number == 1) {
            return name;
        }
        Matcher extension = EXTENSION.matcher(name);
        int end = extension.find() ? extension.start() : name.length();
        String ending = "." + number + name.substring(end);
        while (FileNames.bytesOf(name.substring(0, end) + ending).length > FileNames.MAX_BYTES) {
            end = name.offsetByCodePoints(end, -1);
        }
        return name.substring(0, end) + ending;
    }

    /** Tells whether the name with a number is in use. */
    public interface Taken<E extends Exception> {
        boolean test(int number) throws E;
    }

    /** Doubles and then halves the number, so thousands of namesakes cost a few dozen looks. */
    public static <E extends Exception> int freeNumber(Taken<E> isTaken) throws E {
        int taken = 0;
        int free = 1;
        while (isTaken.test(free)) {
            taken = free;
            free *= 2;
        }
        while (free - taken > 1) {
            int middle = (taken + free) >>> 1;
            if (isTaken.test(middle)) {
                taken = middle;
            } else {
                free = middle;
            }
        }
        return free;
    }

    static Path numbered(Path file, int number) {
        return file.resolveSibling(FileNames.pathOf(numbered(FileNames.nameOf(file), number)));
    }

    /**
     * Moves a file to a name that is free. A rename would overwrite, so it links and then unlinks; after a crash
     * between the two, a repeat completes the move.
     *
     * @return false if another file has the name
     */
    static boolean moveIfFree(Path file, Path name) throws IOException {
        try {
            Files.createLink(name, file);
        } catch (FileAlreadyExistsException taken) {
            if (!isSameFile(file, name)) {
                return false;
            }
        } catch (FileSystemException | UnsupportedOperationException noLinks) {
            return renameIfFree(file, name);
        }
        Files.delete(file);
        return true;
    }

    /** Moves a file to this name or else to the first numbered one that is free, and gives that. */
    static Path moveNear(Path file, Path name) throws IOException {
        int number = 1;
        while (!moveIfFree(file, numbered(name, number))) {
            number++;
        }
        return numbered(name, number);
    }

    static boolean isSameFile(Path file, Path other) throws IOException {
        try {
            return Files.isSameFile(file, other);
        } catch (NoSuchFileException missing) {
            return false;
        }
    }

    /** The best that a file system without hard links allows: look, then rename. */
    private static boolean renameIfFree(Path file, Path name) throws IOException {
        try {
            Files.move(file, name);
            return true;
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
    }
}
