package dev.sluice.connections.system.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Upload;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/** Sends a draft part by part. Even a small file goes this way, since only a multipart upload can wait to be published. */
final class S3Upload implements Upload {
    static final int LONGEST_KEY = 1024;

    private final Bucket bucket;
    private final String key;
    private final String hiddenName;
    private final PartSizes sizes;
    private final Cancellation cancellation;
    private final String path;
    private final PartBuffer buffer;
    private final Stamp stamp = new Stamp(Instant.now(), UUID.randomUUID());
    private final List<String> tags = new ArrayList<>();
    private Optional<Multipart> upload = Optional.empty();
    private Optional<Multipart> label = Optional.empty();
    private long size;

    S3Upload(Bucket bucket, S3Settings settings, String path, String hiddenName, Cancellation cancellation) {
        this.bucket = bucket;
        this.path = path;
        this.key = settings.prefix() + path;
        this.hiddenName = hiddenName;
        this.sizes = new PartSizes(settings.arguments().get(S3Kind.PART_SIZE));
        this.cancellation = cancellation;
        try {
            this.buffer = new PartBuffer();
        } catch (IOException failure) {
            throw unbuffered(failure);
        }
    }

    static boolean fits(String key) {
        return key.getBytes(UTF_8).length <= LONGEST_KEY;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            int done = 0;
            while (done < length) {
                if (room() == 0) {
                    sendPart();
                }
                int count = (int) Math.min(length - done, room());
                buffer.write(bytes, offset + done, count);
                done += count;
            }
            size += length;
        } catch (IOException failure) {
            throw unbuffered(failure);
        }
    }

    @Override
    public Draft finish() {
        try (buffer) {
            sendPart();
        } catch (IOException failure) {
            throw unbuffered(failure);
        }
        return new Draft(path, size, new Parts(upload.orElseThrow(), label, tags, Optional.of(stamp)).encode());
    }

    @Override
    public void abort() {
        buffer.close();
        try {
            upload.ifPresent(bucket::abort);
            label.ifPresent(bucket::abort);
        } catch (SluiceException unreachable) {
            LoggerFactory.getLogger(S3Upload.class)
                    .debug("An upload is left for the next write to abort: {}", unreachable.getMessage());
        }
    }

    private long room() {
        return sizes.of(tags.size() + 1) - buffer.size();
    }

    private void sendPart() throws IOException {
        cancellation.check();
        if (tags.size() == PartSizes.MOST_PARTS) {
            throw new DataException(path + " is larger than an upload of " + PartSizes.MOST_PARTS
                    + " parts. Raise part-size, or split it.");
        }
        Multipart begun = upload.orElseGet(this::begin);
        tags.add(bucket.uploadPart(begun, tags.size() + 1, buffer.take(cancellation)));
    }

    private Multipart begin() {
        MediaType type =
                MediaType.ofExtension(key.substring(key.lastIndexOf('.') + 1)).orElse(MediaType.BYTES);
        Multipart begun = bucket.begin(key, type, stamp);
        upload = Optional.of(begun);
        label = Optional.of(new Label(hiddenName, begun).key())
                .filter(S3Upload::fits)
                .map(beside -> bucket.begin(beside, type, stamp));
        return begun;
    }

    private static UnavailableException unbuffered(IOException failure) {
        return new UnavailableException(
                "A part of an upload cannot be kept in the temporary folder: " + failure.getMessage()
                        + ". See that its disk has room.",
                failure);
    }
}
