package dev.sluice.runner.manifest;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts into words why a file that the user named cannot be read. */
public final class Unreadable {

    private Unreadable() {}

    /** A sentence to follow the file's name. */
    public static String explain(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "There is no such file or folder. Check the path.";
        }
        if (failure instanceof AccessDeniedException) {
            return "Permission to read it was refused. Let this user read it.";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return "It cannot be read" + (reason == null ? "" : " (" + reason + ")") + ". Check the path.";
    }
}
