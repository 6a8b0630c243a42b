package dev.sluice.connections.system.file.write;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One transaction's hold on real paths, against the other transactions of this process. */
final class Claims {

    /**
     * As wide as the process, because the system's file locks are, and any two connections may reach one folder. It
     * holds only what transactions in progress have claimed.
     */
    private static final Set<Claim> HELD = ConcurrentHashMap.newKeySet();

    private final Purpose purpose;
    private final Set<Claim> mine = new HashSet<>();

    /** Claims for different purposes do not exclude each other. */
    enum Purpose {
        NEW_NAME,
        LOCK
    }

    private record Claim(Purpose purpose, Path path) {}

    Claims(Purpose purpose) {
        this.purpose = purpose;
    }

    /** False if another transaction has it. */
    boolean take(Path path) {
        Claim claim = new Claim(purpose, path);
        return mine.contains(claim) || (HELD.add(claim) && mine.add(claim));
    }

    boolean isHeld(Path path) {
        return HELD.contains(new Claim(purpose, path));
    }

    void release() {
        mine.forEach(HELD::remove);
        mine.clear();
    }
}
