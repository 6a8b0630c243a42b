package dev.sluice.connections.system.s3;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.system.remote.store.Download;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.core.sync.ResponseTransformer;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.ListPartsResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** The requests that are made of a bucket. It takes whole keys, and gives entries with paths below the prefix. */
final class Bucket implements AutoCloseable {
    private final S3Settings settings;
    private final String name;
    private final S3Client s3;
    private volatile boolean conditionalWrites;
    private volatile boolean conditionalDeletes;

    Bucket(S3Settings settings) {
        this.settings = settings;
        this.name = settings.bucket();
        this.s3 = Clients.create(settings);
        this.conditionalWrites = settings.arguments().get(S3Kind.CONDITIONAL_REQUESTS);
        this.conditionalDeletes = conditionalWrites;
    }

    Optional<Entry> head(String key) {
        return unlessMissing(key, "looked at", () -> {
            try {
                HeadObjectResponse found =
                        s3.headObject(request -> request.bucket(name).key(key));
                return entry(key, found.contentLength(), found.lastModified(), found.eTag());
            } catch (S3Exception refusal) {
                if (refusal.statusCode() == 404
                        && !S3Failures.hasRequestId(refusal)
                        && firstFrom(key).filter(key::equals).isPresent()) {
                    throw new UnavailableException(
                            settings.address(key) + " is listed, and yet not found. See that the store is well.",
                            refusal);
                }
                throw refusal;
            }
        });
    }

    /** Whether the object at the key is what the upload with this stamp has become. */
    boolean hasStamp(String key, Stamp stamp) {
        return unlessMissing(
                        key,
                        "looked at",
                        () -> s3.headObject(request -> request.bucket(name).key(key)))
                .filter(found -> found.metadata().containsValue(stamp.toString()))
                .isPresent();
    }

    boolean hasAnyBelow(String prefix) {
        return firstFrom(prefix).isPresent();
    }

    /** Keys are asked for encoded, since XML cannot hold every character that they can. */
    void list(String prefix, Consumer<Entry> visitor) {
        run(prefix, "listed", () -> {
            for (ListObjectsV2Response page : s3.listObjectsV2Paginator(request ->
                    request.bucket(name).prefix(prefix).delimiter("/").encodingType(EncodingType.URL))) {
                page.contents()
                        .forEach(found ->
                                visitor.accept(entry(found.key(), found.size(), found.lastModified(), found.eTag())));
                page.commonPrefixes().stream()
                        .map(found -> pathOf(found.prefix()))
                        .forEach(folder -> visitor.accept(Entry.folder(folder.substring(0, folder.length() - 1))));
            }
        });
    }

    Optional<Download> get(String key, long offset) {
        return unlessMissing(key, "read", () -> {
            // By default the SDK drops a download that is not read within a minute.
            ResponseInputStream<GetObjectResponse> bytes = s3.getObject(
                    request -> request.bucket(name).key(key).range(offset == 0 ? null : "bytes=" + offset + "-"),
                    ResponseTransformer.toInputStream(Duration.ZERO));
            GetObjectResponse found = bytes.response();
            Long length = found.contentLength();
            if (length == null) {
                bytes.abort();
                throw new DataException(
                        settings.address(key) + " is sent without its length, so its end cannot be told."
                                + " Store it without a Content-Encoding, which the server may be undoing.");
            }
            return new Download(
                    entry(key, offset + length, found.lastModified(), found.eTag()), new ObjectInput(bytes, length));
        });
    }

    Multipart begin(String key, MediaType type, Stamp stamp) {
        return call(
                key,
                "written",
                () -> new Multipart(
                        key,
                        s3.createMultipartUpload(request -> request.bucket(name)
                                        .key(key)
                                        .contentType(type.toString())
                                        .metadata(Map.of(Stamp.METADATA_KEY, stamp.toString())))
                                .uploadId()));
    }

    /** Gives the part's ETag. */
    String uploadPart(Multipart upload, int number, PartBuffer.Part part) {
        RequestBody body = RequestBody.fromContentProvider(part.bytes()::get, part.size(), MediaType.BYTES.toString());
        return call(
                upload.key(),
                "written",
                () -> s3.uploadPart(
                                request -> request.bucket(name)
                                        .key(upload.key())
                                        .uploadId(upload.id())
                                        .partNumber(number)
                                        .contentMD5(part.md5()),
                                body)
                        .eTag());
    }

    Outcome complete(Parts parts, Precondition precondition) {
        Multipart upload = parts.upload();
        List<CompletedPart> list = IntStream.range(0, parts.tags().size())
                .mapToObj(index -> CompletedPart.builder()
                        .partNumber(index + 1)
                        .eTag(parts.tags().get(index))
                        .build())
                .toList();
        Precondition asked = conditionalWrites ? precondition : new Precondition.Any();
        return call(upload.key(), "written", () -> {
            try {
                s3.completeMultipartUpload(request -> request.bucket(name)
                        .key(upload.key())
                        .uploadId(upload.id())
                        .multipartUpload(whole -> whole.parts(list))
                        .ifNoneMatch(asked instanceof Precondition.Absent ? "*" : null)
                        .ifMatch(expectedTag(asked)));
                return Outcome.DONE;
            } catch (S3Exception refusal) {
                if (S3Failures.isUnsupported(refusal) && !(asked instanceof Precondition.Any)) {
                    conditionalWrites = false;
                    return complete(parts, precondition);
                } else if (S3Failures.isNoSuchUpload(refusal)) {
                    return Outcome.GONE;
                } else if (S3Failures.isConditionFailed(refusal) || S3Failures.isMissing(refusal)) {
                    return Outcome.REFUSED;
                }
                throw refusal;
            }
        });
    }

    /** Whether a draft is neither completed nor aborted. Some stores answer for one that is, with no parts. */
    boolean isOpen(Multipart upload) {
        return firstPartOf(upload).filter(found -> !found.parts().isEmpty()).isPresent();
    }

    /** Only a store that answers for uploads that have ended must be asked for a listing, which takes another permission. */
    boolean hasOutlived(Multipart label, Multipart upload) {
        Optional<ListPartsResponse> answer = firstPartOf(upload);
        if (answer.isEmpty()) {
            return firstPartOf(label).isPresent();
        }
        return answer.get().parts().isEmpty() && uploads(label.key()).contains(label);
    }

    private Optional<ListPartsResponse> firstPartOf(Multipart upload) {
        return unlessMissing(
                upload.key(),
                "written",
                () -> s3.listParts(request -> request.bucket(name)
                        .key(upload.key())
                        .uploadId(upload.id())
                        .maxParts(1)));
    }

    void abort(Multipart upload) {
        unlessMissing(
                upload.key(),
                "given up",
                () -> s3.abortMultipartUpload(
                        request -> request.bucket(name).key(upload.key()).uploadId(upload.id())));
    }

    /** The open uploads whose keys start so. None where the store does not tell, or does not tell this user. */
    List<Multipart> uploads(String prefix) {
        return call(prefix, "listed", () -> {
            try {
                return s3
                        .listMultipartUploadsPaginator(
                                request -> request.bucket(name).prefix(prefix))
                        .uploads()
                        .stream()
                        .filter(found -> found.key().startsWith(prefix))
                        .map(found -> new Multipart(found.key(), found.uploadId()))
                        .toList();
            } catch (S3Exception refusal) {
                if (refusal.statusCode() / 100 == 4 || S3Failures.isUnsupported(refusal)) {
                    return List.of();
                }
                throw refusal;
            }
        });
    }

    /** S3 does not say whether there was an object to delete, unless there is a condition. */
    Outcome delete(String key, Precondition precondition) {
        String tag = conditionalDeletes ? expectedTag(precondition) : null;
        return unlessMissing(key, "removed", () -> {
                    try {
                        s3.deleteObject(request -> request.bucket(name).key(key).ifMatch(tag));
                        return Outcome.DONE;
                    } catch (S3Exception refusal) {
                        if (S3Failures.isUnsupported(refusal) && tag != null) {
                            conditionalDeletes = false;
                            return delete(key, precondition);
                        } else if (S3Failures.isConditionFailed(refusal)) {
                            return Outcome.REFUSED;
                        }
                        throw refusal;
                    }
                })
                .orElse(Outcome.GONE);
    }

    @Override
    public void close() {
        s3.close();
    }

    /** The first key that starts so. */
    private Optional<String> firstFrom(String prefix) {
        ListObjectsV2Response page = call(
                prefix,
                "listed",
                () -> s3.listObjectsV2(request ->
                        request.bucket(name).prefix(prefix).maxKeys(1).encodingType(EncodingType.URL)));
        return page.contents().stream().findFirst().map(found -> found.key());
    }

    /** A listing may give milliseconds and leave out the quotes, where a header does neither. */
    private Entry entry(String key, long size, Instant modified, @Nullable String tag) {
        Instant second = modified.truncatedTo(ChronoUnit.SECONDS);
        String bare = tag == null ? "" : tag.replace("\"", "");
        return new Entry(pathOf(key), Entry.Kind.FILE, size, second, second.getEpochSecond() + " " + bare);
    }

    private static @Nullable String expectedTag(Precondition precondition) {
        if (precondition instanceof Precondition.Unchanged unchanged) {
            String version = unchanged.state().version();
            String bare = version.substring(version.indexOf(' ') + 1);
            return bare.isEmpty() ? null : '"' + bare + '"';
        }
        return null;
    }

    private String pathOf(String key) {
        return key.substring(settings.prefix().length());
    }

    private <T> Optional<T> unlessMissing(String key, String deed, Supplier<T> request) {
        return call(key, deed, () -> {
            try {
                return Optional.of(request.get());
            } catch (S3Exception refusal) {
                if (S3Failures.isMissing(refusal)) {
                    return Optional.empty();
                }
                throw refusal;
            }
        });
    }

    private void run(String key, String deed, Runnable request) {
        call(key, deed, () -> {
            request.run();
            return true;
        });
    }

    private <T> T call(String key, String deed, Supplier<T> request) {
        try {
            return request.get();
        } catch (SdkException | UncheckedIOException failure) {
            throw S3Failures.of(failure, settings.address(key) + " cannot be " + deed);
        }
    }
}
