package dev.sluice.connections.system.file.disk;

import java.nio.file.Path;

/** Content that is a file of this machine, and so can be linked to rather than copied. */
public interface OnDisk {

    /** Where the file is. */
    Path location();
}
