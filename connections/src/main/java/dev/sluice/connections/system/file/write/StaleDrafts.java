package dev.sluice.connections.system.file.write;

import dev.sluice.connections.system.file.disk.OwnNames;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Names the drafts of writes that have no receipt, and sweeps those that a dead process left. Nothing will come back
 * for them, so their names say who made them and when. A draft under a receipt is never swept: it may be in a plan.
 */
public final class StaleDrafts {

    private static final Logger LOG = LoggerFactory.getLogger(StaleDrafts.class);

    private static final Pattern NAME = Pattern.compile(
            Pattern.quote(OwnNames.PREFIX) + "(\\p{XDigit}+)-(\\d{1,18})-(\\d{1,12})-\\w+-\\d+\\.draft");

    /** The age at which a draft goes although its process, being on another machine, cannot be asked after. */
    private static final Duration ABANDONED = Duration.ofDays(7);

    private static final int MOST_FOLDERS_REMEMBERED = 1000;

    private final Set<Path> swept = ConcurrentHashMap.newKeySet();
    private @Nullable String machine;

    /** What the names of one transaction's drafts start with. */
    public String newStem() {
        return String.join(
                "-",
                machine(),
                Long.toString(ProcessHandle.current().pid()),
                Long.toString(Instant.now().getEpochSecond()),
                random());
    }

    /** A folder is looked through only the first time that it is written to. */
    void sweep(Path folder) {
        if (swept.size() > MOST_FOLDERS_REMEMBERED) {
            swept.clear();
        }
        if (!swept.add(folder)) {
            return;
        }
        try (DirectoryStream<Path> stale = Files.newDirectoryStream(
                folder, file -> isStale(file.getFileName().toString()))) {
            for (Path draft : stale) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException | DirectoryIteratorException fault) {
            LOG.debug("Old drafts in {} were not swept: {}", folder, fault.toString());
        }
    }

    /** Whether a file of this name is a draft that nothing will come back for. */
    public boolean isStale(String fileName) {
        Matcher name = NAME.matcher(fileName);
        if (!name.matches()) {
            return false;
        }
        boolean ended = name.group(1).equals(machine())
                && ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty();
        Instant begun = Instant.ofEpochSecond(Long.parseLong(name.group(3)));
        return ended || begun.plus(ABANDONED).isBefore(Instant.now());
    }

    /** Stands for this boot of this container: the range within which a process id means one process. */
    private synchronized String machine() {
        if (machine == null) {
            try {
                String boot = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
                Path container = Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
                machine = Integer.toHexString(boot.hashCode()) + Integer.toHexString(container.hashCode());
            } catch (IOException notLinux) {
                machine = random();
            }
        }
        return machine;
    }

    private static String random() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong());
    }
}
