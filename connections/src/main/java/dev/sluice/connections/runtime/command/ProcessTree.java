package dev.sluice.connections.runtime.command;

import dev.sluice.connections.failure.Cancellation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A process and all that it starts. Where {@code setsid} exists it leads a session of its own, by which those are found
 * too whose parents have ended.
 */
final class ProcessTree {
    private static final List<Path> SETSID = List.of(Path.of("/usr/bin/setsid"), Path.of("/bin/setsid"));
    private static final Duration DEATH = Duration.ofSeconds(5);

    /** A process may start another between being found and being killed. */
    private static final int SWEEPS = 3;

    /** Its place in {@code /proc/PID/stat}, behind the process's name. */
    private static final int SESSION_FIELD = 3;

    private final Process root;

    private ProcessTree(Process root) {
        this.root = root;
    }

    /** Its standard input is at its end from the start. */
    static ProcessTree start(ProcessBuilder builder) throws IOException {
        List<String> line = new ArrayList<>(builder.command());
        SETSID.stream().filter(Files::isExecutable).findFirst().ifPresent(setsid -> line.add(0, setsid.toString()));
        Process process = builder.command(line).start();
        process.getOutputStream().close();
        return new ProcessTree(process);
    }

    /** Its exit code. Empty if it ran out of time, and was killed; it is killed on a cancellation too. */
    OptionalInt await(Duration timeOut, Cancellation cancellation) {
        boolean ended = false;
        try (Cancellation.Hook unused = cancellation.onCancel(this::kill)) {
            ended = root.waitFor(timeOut.toMillis(), TimeUnit.MILLISECONDS);
            cancellation.check();
            return ended ? OptionalInt.of(root.exitValue()) : OptionalInt.empty();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The wait for a command was interrupted.");
        } finally {
            if (!ended) {
                kill();
                root.onExit()
                        .completeOnTimeout(root, DEATH.toMillis(), TimeUnit.MILLISECONDS)
                        .join();
            }
        }
    }

    private void kill() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            List<ProcessHandle> members = Stream.concat(
                            root.isAlive() ? root.descendants() : Stream.empty(),
                            ProcessHandle.allProcesses().filter(this::isInItsSession))
                    .toList();
            root.destroyForcibly();
            members.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private boolean isInItsSession(ProcessHandle process) {
        try {
            String stat = Files.readString(
                    Path.of("/proc", Long.toString(process.pid()), "stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
            return fields.length > SESSION_FIELD && fields[SESSION_FIELD].equals(Long.toString(root.pid()));
        } catch (IOException goneOrNotShown) {
            return false;
        }
    }
}
