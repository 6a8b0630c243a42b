package dev.sluice.operations.select;

/** The folders of paths. */
final class Folders {
    private Folders() {}

    /** What stands before the last name, with its closing slash; empty at the top. */
    static String of(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
