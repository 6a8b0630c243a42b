package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.gzip.Gzipped;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.system.file.LocalFolder;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Function;

/**
 * Sends one request, and keeps the body of its answer in the scratch room.
 *
 * @param name what is presumed of the answer's type goes by this
 */
record Download(HttpConnection connection, String name, Function<Launch, Request> request) implements Program.OfBytes {
    @Override
    public MediaType mediaType(Arguments attributes, Formats formats) {
        return formats.mediaTypeOf(name);
    }

    @Override
    public boolean labelsItsResult() {
        return true;
    }

    @Override
    public Program.Result run(Launch launch) {
        Request asked = request.apply(launch);
        Path file = launch.scratch().newFolder().resolve("body");
        boolean whole = false;
        try {
            Answer answer;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 65_536)) {
                answer = connection.send(asked, out, launch.cancellation());
            }
            if (answer.encoding().isPresent() && Files.size(file) > 0) {
                expand(file, asked, answer, launch);
            }
            whole = true;
            Optional<String> type = answer.header(Headers.CONTENT_TYPE);
            Formats formats = launch.surroundings().formats();
            return new Program.Result(
                    file,
                    Optional.of(ContentTypes.of(type, asked.url().name(), formats)),
                    type.flatMap(ContentTypes::characterSet));
        } catch (IOException failure) {
            throw new UnavailableException(
                    "The answer to " + asked + " cannot be kept in " + file.getParent() + ": " + failure.getMessage()
                            + ". See that its disk has room.",
                    failure);
        } finally {
            if (!whole) {
                // A long outage must not fill the disk with beginnings.
                file.toFile().delete();
                file.toFile().getParentFile().delete();
            }
        }
    }

    private void expand(Path file, Request asked, Answer answer, Launch launch) throws IOException {
        if (!answer.isGzipped()) {
            throw new DataException("The answer to " + asked + " is encoded as "
                    + answer.encoding().orElse("")
                    + ", and Sluice expands only gzip. Leave the header Accept-Encoding out.");
        }
        Format.Source plain = Gzipped.expanded(new Format.Source(
                "The answer to " + asked,
                () -> LocalFolder.file(file).open(launch.cancellation()),
                Arguments.none(),
                launch.surroundings().formats().limits()));
        Path expanded = file.resolveSibling("expanded");
        try {
            // Many servers call a .gz file encoded although they send it as it is.
            if (Formats.isGzipName(name) && !Gzipped.isPacked(plain)) {
                return;
            }
            try (InputStream bytes = plain.bytes().open()) {
                Files.copy(bytes, expanded);
            }
            Files.move(expanded, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (DataException unreadable) {
            if (unreadable.getCause() instanceof EOFException) {
                throw new UnavailableException(asked + " failed: the answer was cut short.", unreadable);
            }
            throw unreadable;
        } finally {
            Files.deleteIfExists(expanded);
        }
    }
}
