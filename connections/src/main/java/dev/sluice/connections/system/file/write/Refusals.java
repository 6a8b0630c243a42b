package dev.sluice.connections.system.file.write;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.DataUri;

/** The reasons for which a file is not written, in the same words wherever its folder is. */
public final class Refusals {
    private Refusals() {}

    /** The last name of a target's normal path, if a file may have it. */
    public static String writableName(DataUri target) {
        String name = Root.nameOf(target.path());
        if (name.isEmpty() || name.equals("..")) {
            throw new DataException(target + " is a folder. Give the target a name within it.");
        }
        if (OwnNames.isOwn(name)) {
            throw new DataException(target + " cannot be written: such a name is kept for Sluice's own files.");
        }
        return name;
    }

    public static DataException taken(Object target) {
        return new DataException(
                target + " exists already and is not empty. Use replace to overwrite it, or concat to add to it.");
    }

    public static DataException writtenTwice(DataUri target) {
        return new DataException(target + " would be written twice by one step. Give each its own name.");
    }

    public static UnavailableException contested(DataUri target) {
        return new UnavailableException(target + " is being created by another write at the same time.");
    }
}
