package dev.sluice.connections.system.file.disk;

import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts the faults of a local disk into words. No input is to blame for them, so they are waited out. */
public final class Faults {

    private Faults() {}

    public static UnavailableException reading(Object what, IOException fault) {
        return unavailable(what + " cannot be read", fault);
    }

    public static UnavailableException writing(Object what, IOException fault) {
        return unavailable(what + " cannot be written", fault);
    }

    public static UnavailableException unavailable(String what, IOException fault) {
        return new UnavailableException(what + ": " + explain(fault), fault);
    }

    private static String explain(IOException fault) {
        if (fault instanceof AccessDeniedException denied) {
            return "permission denied for " + shown(denied) + ". Give the user that runs Sluice access to it.";
        }
        if (fault instanceof NoSuchFileException missing) {
            return shown(missing) + " is not there. See that nothing else removes it.";
        }
        if (fault instanceof FileAlreadyExistsException taken) {
            return shown(taken) + " is in the way. Move it aside.";
        }
        return fault.getMessage() + ". See that the disk is in order and has room.";
    }

    /** Our own hidden files mean nothing to a user; their folder does. */
    private static String shown(FileSystemException fault) {
        String file = String.valueOf(fault.getFile());
        return fault instanceof AccessDeniedException && OwnNames.isOwn(Root.nameOf(file)) ? Root.folderOf(file) : file;
    }
}
