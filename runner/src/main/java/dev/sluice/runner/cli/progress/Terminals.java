package dev.sluice.runner.cli.progress;

import dev.sluice.runner.site.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells which standard streams lead to a terminal. The JDK can tell only of input and output together. */
public final class Terminals {
    private static final int FILE_TYPE = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private Terminals() {}

    /** Whether it is one that can rewrite a line. */
    public static boolean hasStandardError(Host host) {
        return isDevice(2) && !"dumb".equals(host.variables().get("TERM"));
    }

    public static boolean hasStandardOutput() {
        return isDevice(1);
    }

    /** The null device passes too, where a line does no harm. */
    private static boolean isDevice(int descriptor) {
        try {
            return Files.getAttribute(Path.of("/dev/fd/" + descriptor), "unix:mode") instanceof Integer mode
                    && (mode & FILE_TYPE) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }
}
