package dev.sluice.connections.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.gaul.s3proxy.S3Proxy;
import org.gaul.s3proxy.auth.AuthenticationType;
import org.gaul.s3proxy.blobstore.BlobStore;
import org.gaul.s3proxy.nio2blob.TransientNio2BlobStore;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;

/** A prefix in a bucket of its own, on an S3Proxy that all tests of a JVM share. */
public final class S3Place implements TestPlace.Remote {
    public static final String ACCESS_KEY = "ada-key-id";
    public static final String SECRET_KEY = "open-sesame";
    public static final String PREFIX = "site/";

    private static final BlobStore STORE = new TransientNio2BlobStore();
    private static final AtomicInteger BUCKETS = new AtomicInteger();
    private static volatile S3Proxy server = start();

    private final String bucket = "bucket-" + BUCKETS.incrementAndGet();
    private final TcpProxy proxy = new TcpProxy(() -> server.getPort());

    public S3Place() {
        STORE.createContainer(bucket);
    }

    public String bucket() {
        return bucket;
    }

    /** The server's storage. */
    public BlobStore store() {
        return STORE;
    }

    @Override
    public Map<String, String> settings() {
        return Map.of(
                "uri",
                "s3://" + bucket + "/" + PREFIX,
                "endpoint",
                "http://127.0.0.1:" + proxy.port(),
                "region",
                "eu-west-1",
                "access-key",
                ACCESS_KEY,
                "secret-key",
                SECRET_KEY,
                "part-size",
                "5MiB");
    }

    @Override
    public void put(String path, byte[] bytes) {
        STORE.putBlob(
                PutObjectRequest.builder()
                        .bucket(bucket)
                        .key(PREFIX + path)
                        .contentLength((long) bytes.length)
                        .build(),
                new ByteArrayInputStream(bytes));
    }

    @Override
    public byte[] bytes(String path) {
        try (InputStream in = STORE.getBlob(bucket, PREFIX + path)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void delete(String path) {
        STORE.removeBlob(bucket, PREFIX + path);
    }

    @Override
    public List<String> paths() {
        List<String> paths = new ArrayList<>();
        String token = null;
        do {
            ListObjectsV2Response page = STORE.list(ListObjectsV2Request.builder()
                    .bucket(bucket)
                    .prefix(PREFIX)
                    .continuationToken(token)
                    .build());
            page.contents().forEach(found -> paths.add(found.key().substring(PREFIX.length())));
            token = page.nextContinuationToken();
        } while (token != null);
        for (MultipartUpload upload : STORE.listMultipartUploads(bucket)) {
            paths.add(".upload of " + upload.key());
        }
        return paths.stream().sorted().toList();
    }

    @Override
    public TcpProxy proxy() {
        return proxy;
    }

    @Override
    public void restartServer() {
        restart();
    }

    @Override
    public void close() {
        proxy.close();
        STORE.deleteContainer(bucket);
    }

    private static synchronized void restart() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        server = start();
    }

    private static S3Proxy start() {
        System.setProperty("aws.disableEc2Metadata", "true");
        S3Proxy started = S3Proxy.builder()
                .blobStore(STORE)
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V4, ACCESS_KEY, SECRET_KEY)
                .stopTimeout(0)
                .build();
        try {
            started.start();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return started;
    }
}
