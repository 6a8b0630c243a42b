package dev.sluice.connections.system.file.disk;

import dev.sluice.connections.store.Fingerprint;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;

/**
 * What tells one state of a file from another. The device is left out, since its number may change with a reboot, and
 * so is the time of the last status change, which a rename or a new link moves.
 *
 * @param inode empty where the system has none
 */
public record FileState(long size, Instant modified, String inode) {

    private static final String INODE_LABEL = "ino=";

    public static FileState of(BasicFileAttributes attributes) {
        // The key reads (dev=803,ino=12). The unix view has the number too, but builds a map for each file.
        String key = String.valueOf(attributes.fileKey());
        int label = key.indexOf(INODE_LABEL);
        String inode = label < 0 ? "" : key.substring(label + INODE_LABEL.length(), key.length() - 1);
        return new FileState(attributes.size(), attributes.lastModifiedTime().toInstant(), inode);
    }

    /** Empty unless the path leads to a regular file. */
    public static Optional<FileState> at(Path path) throws IOException {
        return attributes(path).filter(BasicFileAttributes::isRegularFile).map(FileState::of);
    }

    /** Empty when nothing is there. Not being able to tell is a failure. */
    public static Optional<BasicFileAttributes> attributes(Path path, LinkOption... options) throws IOException {
        try {
            return Optional.of(Files.readAttributes(path, BasicFileAttributes.class, options));
        } catch (NoSuchFileException missing) {
            return Optional.empty();
        } catch (FileSystemException failure) {
            if (failure instanceof AccessDeniedException || !leadsNowhere(path)) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    /** Whether anything has this name, be it a broken link. */
    public static boolean isTaken(Path path) throws IOException {
        return attributes(path, LinkOption.NOFOLLOW_LINKS).isPresent();
    }

    public Fingerprint fingerprint() {
        return new Fingerprint(
                size, Long.toString(modified.getEpochSecond() * 1_000_000_000L + modified.getNano()), inode);
    }

    /** The JDK tells these faults from others only by a message, which is in the machine's language. */
    private static boolean leadsNowhere(Path path) {
        for (Path part = path; part.getParent() != null; part = part.getParent()) {
            boolean tooLong = FileNames.bytesOf(FileNames.nameOf(part)).length > FileNames.MAX_BYTES;
            boolean brokenLink = Files.isSymbolicLink(part) && !Files.exists(part);
            boolean belowFile = Files.exists(part.getParent()) && !Files.isDirectory(part.getParent());
            if (tooLong || brokenLink || belowFile) {
                return true;
            }
        }
        return false;
    }
}
