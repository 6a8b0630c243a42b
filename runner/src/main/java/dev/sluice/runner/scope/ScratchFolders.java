package dev.sluice.runner.scope;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where intermediate results spill. Each process has a folder, so what a killed one left can be told and swept. */
public final class ScratchFolders {
    private static final Logger LOG = LoggerFactory.getLogger(ScratchFolders.class);

    private ScratchFolders() {}

    /** It is created only when something spills. */
    static Path ofThisProcess(Path dataHome) {
        return root(dataHome).resolve(nameOf(ProcessHandle.current()));
    }

    public static void sweep(Path dataHome) {
        if (!Files.isDirectory(root(dataHome))) {
            return;
        }
        try (Stream<Path> folders = Files.list(root(dataHome))) {
            for (Path folder : folders.filter(ScratchFolders::isOrphan).toList()) {
                delete(folder);
            }
        } catch (IOException | UncheckedIOException failure) {
            LOG.debug("Could not sweep {}", root(dataHome), failure);
        }
    }

    private static Path root(Path dataHome) {
        return dataHome.resolve("scratch");
    }

    /** A process id is used again, in a container at every start, so the name has the start time too. */
    private static String nameOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static boolean isOrphan(Path folder) {
        Matcher name = Pattern.compile("(\\d{1,18})-(\\d{1,18})")
                .matcher(folder.getFileName().toString());
        if (!name.matches()) {
            return false;
        }
        Instant started = Instant.ofEpochSecond(Long.parseLong(name.group(2)));
        return ProcessHandle.of(Long.parseLong(name.group(1)))
                .filter(process -> startedAbout(process, started))
                .isEmpty();
    }

    /** Two processes may work out a start time that differs by a second or so. */
    private static boolean startedAbout(ProcessHandle process, Instant time) {
        return process.info()
                .startInstant()
                .map(start -> Duration.between(start, time).abs().toSeconds() <= 2)
                .orElse(true);
    }

    /** With all that is in it. Links are not followed. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> contents = Files.walk(folder)) {
            for (Path path : contents.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
