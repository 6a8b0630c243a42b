package dev.sluice.connections.runtime.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One run of a command, or of each script that a table holds, with the files that it leaves. */
final class CommandRun {
    private static final int TIMED_OUT = 124;
    private static final int ERROR_TAIL_BYTES = 2000;

    private final Command command;
    private final Launch launch;
    private final Arguments attributes;
    private final Variables variables;
    private final Path room;
    private final Path stdout;
    private final Path stderr;

    CommandRun(Command command, Launch launch) {
        this.command = command;
        this.launch = launch;
        this.attributes = launch.attributes();
        this.variables = CommandAttributes.variables(
                launch.executable().content().name(), launch.executable().logicalName(), Instant.now());
        this.room = launch.scratch().newFolder();
        this.stdout = room.resolve("stdout");
        this.stderr = room.resolve("stderr");
    }

    /** Gives the file that holds its content. */
    Path run() {
        Optional<ByteContent> result = place(CommandAttributes.RESULT_DATA_URI).map(this::fileAt);
        onDisk(() -> List.of(Files.createFile(stdout), Files.createFile(stderr)));
        try {
            launch.forEachScript(this::run);
        } catch (CommandFailedException failed) {
            publishStreams();
            throw failed;
        }
        publishStreams();
        return result.map(this::keep).orElse(stdout);
    }

    private void run(Format.Source script) {
        List<String> line =
                new ArrayList<>(onDisk(() -> CommandLine.of(launch.executable().content(), script, room)));
        line.addAll(attributes.get(CommandAttributes.ARGUMENTS));
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(workingDirectory().toFile())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(stdout.toFile()))
                .redirectError(ProcessBuilder.Redirect.appendTo(stderr.toFile()));
        builder.environment().keySet().removeAll(command.rules().withheld());
        Duration timeOut = attributes.get(CommandAttributes.TIME_OUT);
        OptionalInt exitCode = start(builder).await(timeOut, launch.cancellation());
        if (exitCode.isEmpty()) {
            throw failure(
                    "did not end within its time-out of " + Durations.format(timeOut) + ", and was killed.", TIMED_OUT);
        } else if (exitCode.getAsInt() != 0) {
            throw failure("ended with the exit code " + exitCode.getAsInt() + ".", exitCode.getAsInt());
        }
    }

    private ProcessTree start(ProcessBuilder builder) {
        launch.cancellation().check();
        try {
            return ProcessTree.start(builder);
        } catch (IOException refused) {
            throw new DataException(launch.uri() + " cannot be started: " + refused.getMessage() + ".", refused);
        }
    }

    private CommandFailedException failure(String what, int exitCode) {
        String said = onDisk(this::endOfStandardError);
        return new CommandFailedException(
                launch.uri() + " " + what + (said.isEmpty() ? "" : " Its standard error ends: " + said), exitCode);
    }

    private String endOfStandardError() throws IOException {
        long skipped = Math.max(0, Files.size(stderr) - ERROR_TAIL_BYTES);
        try (InputStream in = Files.newInputStream(stderr)) {
            in.skipNBytes(skipped);
            String tail = new String(in.readNBytes(ERROR_TAIL_BYTES), UTF_8);
            return (skipped > 0 ? "…" : "")
                    + tail.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
        }
    }

    private Path workingDirectory() {
        DataUri uri = attributes
                .get(CommandAttributes.WORKING_DIRECTORY)
                .orElse(new DataUri("", CommandAttributes.WHERE_IT_RUNS));
        Connection connection =
                uri.connection().equals(CommandAttributes.WHERE_IT_RUNS) ? command.folder() : connectionOf(uri);
        if (!(connection instanceof LocalFolder local)) {
            throw new InvalidException(
                    "The working-directory of " + launch.uri() + " must be a local folder, and " + uri + " is not.");
        }
        return onDisk(() -> Files.createDirectories(local.folder().resolve(FileNames.pathOf(uri.path()))));
    }

    private void publishStreams() {
        place(CommandAttributes.STDOUT_DATA_URI).ifPresent(uri -> publish(stdout, uri));
        place(CommandAttributes.STDERR_DATA_URI).ifPresent(uri -> publish(stderr, uri));
    }

    private void publish(Path file, DataUri uri) {
        WriteContext context = new WriteContext(Optional.empty(), launch.cancellation());
        try (FileTransaction transaction = folderOf(uri).begin(context)) {
            transaction.copy(LocalFolder.file(file), uri.path(), FileTransaction.Placement.REPLACE);
            transaction.commit(0);
        }
    }

    /** A copy, since the next run writes over the file while this one's content may still be needed. */
    private Path keep(ByteContent result) {
        if (!result.exists()) {
            throw new DataException(launch.uri() + " ended without writing its result-data-uri, " + result.uri() + ".");
        }
        Path copy = room.resolve("result");
        return onDisk(() -> {
            try (InputStream in = result.open(launch.cancellation())) {
                Files.copy(in, copy);
            }
            return copy;
        });
    }

    private Optional<DataUri> place(Argument<Optional<UriTemplate>> attribute) {
        return attributes.get(attribute).map(template -> template.render(variables));
    }

    private ByteContent fileAt(DataUri uri) {
        return folderOf(uri).resolve(uri.path());
    }

    private FileConnection folderOf(DataUri uri) {
        if (connectionOf(uri) instanceof FileConnection files) {
            return files;
        }
        throw new InvalidException(launch.uri() + " needs a file for its output, and " + uri + " is not one.");
    }

    private Connection connectionOf(DataUri uri) {
        return launch.surroundings().connections().apply(uri.connection());
    }

    private <T> T onDisk(DiskWork<T> work) {
        try {
            return work.get();
        } catch (IOException fault) {
            throw new UnavailableException(
                    launch.uri() + " cannot run, since a file or folder that it needs cannot be used: " + fault
                            + ". See that it may be written and that its disk has room.",
                    fault);
        }
    }

    private interface DiskWork<T> {
        T get() throws IOException;
    }
}
