package dev.sluice.connections.system.file.write;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/** Lets a file that takes another's place be open to the same people. */
final class Permissions {

    private Permissions() {}

    /** Makes an empty file that its owner may write, and that is no more open to others than the model, if any. */
    static void createLike(Path model, Path file) throws IOException {
        Set<PosixFilePermission> mode = EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
        try {
            mode.addAll(Files.getPosixFilePermissions(model));
        } catch (FileSystemException | UnsupportedOperationException noModel) {
            Files.createFile(file);
            return;
        }
        Files.createFile(file, PosixFilePermissions.asFileAttribute(mode));
    }

    /** Copies the mode, the group and the owner, as far as this user may and the file system has them. */
    static void copy(Path model, Path file) throws IOException {
        try {
            PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
            PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
            view.setPermissions(wanted.permissions());
            view.setGroup(wanted.group());
            view.setOwner(wanted.owner());
        } catch (FileSystemException | UnsupportedOperationException notPossible) {
            // The content matters more: there is no model, or only root may give a file away.
        }
    }
}
