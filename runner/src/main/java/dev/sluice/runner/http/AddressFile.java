package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Where the running service listens, for the commands that talk to it. The service keeps the file locked, so the
 * address of one that was killed is not believed, and the token never goes to whoever has that port now.
 */
public final class AddressFile implements AutoCloseable {
    private static final String NAME = "service.address";

    private final FileChannel channel;

    private AddressFile(FileChannel channel) {
        this.channel = channel;
    }

    /** Only the holder of the journal's claim to be the service may call this. */
    public static AddressFile publish(Path dataHome, URI address) {
        Path file = dataHome.resolve(NAME);
        try {
            FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
            try {
                channel.write(ByteBuffer.wrap((address + "\n").getBytes(UTF_8)));
                // Beyond the text, since on some systems a lock keeps readers out.
                channel.lock(Integer.MAX_VALUE, 1, false);
                return new AddressFile(channel);
            } catch (IOException failure) {
                channel.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw new UnavailableException(
                    "Cannot write " + file + " (" + failure + "). Let this user write to data-home.", failure);
        }
    }

    /** Empty when no service is running. It must not be called within the service's own process. */
    public static Optional<URI> read(Path dataHome) throws IOException {
        Path file = dataHome.resolve(NAME);
        try (FileChannel channel = FileChannel.open(file)) {
            boolean held = channel.tryLock(Integer.MAX_VALUE, 1, true) == null;
            return held ? Optional.of(URI.create(Files.readString(file).strip())) : Optional.empty();
        } catch (NoSuchFileException neverServed) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            LoggerFactory.getLogger(AddressFile.class).debug("Could not close {}", NAME, failure);
        }
    }
}
