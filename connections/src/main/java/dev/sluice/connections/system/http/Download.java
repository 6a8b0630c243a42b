package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.gzip.Gzipped;
import dev.sluice.connections.runtime.Fetcher;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.file.LocalFolder;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Sends one request, and keeps the body of its answer in the scratch room.
 *
 * @param name what is presumed of the answer's type goes by this
 */
record Download(HttpConnection connection, String name, Function<Launch, Request> request) implements Program.OfBytes {
    private record Kept(Answer answer, Program.Result body) {}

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
        return fetch(launch, Answer::isSuccess).orElseThrow().body();
    }

    /** Empty if the server has no such content. */
    Optional<Fetcher.Snapshot> snapshot(Launch launch) {
        return fetch(launch, Answer::isAbsence)
                .map(kept -> new Fetcher.Snapshot(
                        kept.body(),
                        fingerprintOf(kept.body().file(), launch),
                        kept.answer().version()));
    }

    /** Empty for an answer that is no success, and yet {@code acceptable}. */
    private Optional<Kept> fetch(Launch launch, Predicate<Answer> acceptable) {
        Request asked = request.apply(launch);
        Path file = launch.scratch().newFolder().resolve("body");
        boolean whole = false;
        try {
            Answer answer;
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 65_536)) {
                answer = connection.send(asked, out, launch.cancellation(), acceptable);
            }
            if (!answer.isSuccess()) {
                return Optional.empty();
            }
            if (answer.encoding().isPresent() && Files.size(file) > 0) {
                expand(file, asked, answer, launch);
            }
            whole = true;
            Optional<String> type = answer.header(Headers.CONTENT_TYPE);

            Program.Result body = new Program.Result(
                    file,
                    Optional.of(ContentTypes.of(
                            answer,
                            asked.url(),
                            Files.size(file),
                            launch.surroundings().formats())),
                    type.flatMap(ContentTypes::characterSet));
            return Optional.of(new Kept(answer, body));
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

    private static Fingerprint fingerprintOf(Path file, Launch launch) {
        try (DigestInputStream bytes = new DigestInputStream(
                LocalFolder.file(file).open(launch.cancellation()), MessageDigest.getInstance("SHA-256"))) {
            long size = bytes.transferTo(OutputStream.nullOutputStream());
            return new Fingerprint(
                    size, HexFormat.of().formatHex(bytes.getMessageDigest().digest()), "");
        } catch (IOException fault) {
            throw new UnavailableException("The answer in " + file + " cannot be read: " + fault.getMessage(), fault);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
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
