package dev.sluice.connections.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.uri.DataUri;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Some messages of a topic, which wait in a scratch file so that they take no memory. It bears the topic's address. */
public final class MessageFile implements ByteContent {

    private final Content topic;
    private final String name;
    private final Path file;

    /** The file is yet to be written. The name's extension tells its format. */
    public MessageFile(Content topic, String name, Path folder) {
        this.topic = topic;
        this.name = name;
        this.file = folder.resolve(UUID.randomUUID().toString());
    }

    /** Writes it anew, and gives what {@code body} gave. */
    public boolean write(Body body) {
        try (OutputStream out = Files.newOutputStream(file)) {
            return body.writeTo(out);
        } catch (IOException fault) {
            throw Faults.writing(file, fault);
        }
    }

    public void forEachLine(Consumer<String> action) {
        try (BufferedReader lines = Files.newBufferedReader(file, UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                action.accept(line);
            }
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    /** What cannot be deleted now goes with its folder. */
    public void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            LoggerFactory.getLogger(MessageFile.class).debug("Could not delete {}", file, fault);
        }
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        cancellation.check();
        try {
            return Files.newInputStream(file);
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    @Override
    public long size() {
        try {
            return Files.size(file);
        } catch (IOException fault) {
            throw Faults.reading(file, fault);
        }
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return Optional.empty();
    }

    @Override
    public DataUri uri() {
        return topic.uri();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String parent() {
        return "";
    }

    @Override
    public String absolutePath() {
        return topic.absolutePath();
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    /** The file's bytes. */
    public interface Body {

        /** Whether there was anything to write. */
        boolean writeTo(OutputStream out) throws IOException;
    }
}
