package dev.sluice.connections.system.http;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Sends a request for each target, at the commit. So a step that fails sends nothing, and each body has a length, which
 * many servers insist on. A server cannot take a request back: after a failure part of the way, some are sent again.
 */
final class HttpTransaction implements FileTransaction {
    private final HttpConnection connection;
    private final WriteContext context;
    private final Outbox outbox = new Outbox();
    private final Map<String, Outbox.Draft> drafts = new LinkedHashMap<>();
    private final Map<String, MediaType> types = new HashMap<>();

    HttpTransaction(HttpConnection connection, WriteContext context) {
        this.connection = connection;
        this.context = context;
    }

    @Override
    public OptionalLong committedBefore() {
        return context.receipt()
                .flatMap(receipt -> receipt.intent().recall())
                .filter(note -> note.length == Long.BYTES)
                .map(note -> OptionalLong.of(ByteBuffer.wrap(note).getLong()))
                .orElse(OptionalLong.empty());
    }

    @Override
    public void declareType(String path, MediaType type) {
        types.put(path, type);
    }

    /** The placement is the server's affair. */
    @Override
    public OutputStream write(String path, Placement placement) {
        Outbox.Draft draft = outbox.newDraft();
        if (drafts.putIfAbsent(path, draft) != null) {
            throw new DataException(
                    connection.urlOf(path) + " would be written twice by one step. Give each its own name.");
        }
        return new BufferedOutputStream(draft);
    }

    @Override
    public void copy(ByteContent source, String path, Placement placement) {
        try (InputStream in = source.open(context.cancellation());
                OutputStream out = write(path, placement)) {
            in.transferTo(out);
        } catch (IOException failure) {
            throw new UnavailableException(source.uri() + " cannot be read: " + failure.getMessage(), failure);
        }
    }

    @Override
    public void adopt(ByteContent source, String path, Placement placement) {
        copy(source, path, placement);
    }

    @Override
    public String vacantPath(String path) {
        throw new InvalidException(connection.urlOf(path) + " is on a web server, which does not tell which names are"
                + " free. Choose a folder for what must be kept.");
    }

    @Override
    public void lockForAppend(String path) {
        // Each write is a request of its own, so nothing is appended to.
    }

    @Override
    public void commit(long records) {
        drafts.forEach((path, draft) -> connection.upload(path, typeOf(path), draft.body(), context.cancellation()));
        // It spares the server a repeat when a later step, and not this one, is cut short.
        context.receipt()
                .ifPresent(receipt -> receipt.intent()
                        .record(ByteBuffer.allocate(Long.BYTES).putLong(records).array()));
    }

    @Override
    public void close() {
        outbox.close();
    }

    private MediaType typeOf(String path) {
        String name = connection.urlOf(path).name();
        if (Formats.isGzipName(name)) {
            return MediaType.GZIP;
        }
        return Optional.ofNullable(types.get(path))
                .or(() -> MediaType.ofExtension(name.substring(name.lastIndexOf('.') + 1)))
                .orElse(MediaType.BYTES);
    }
}
