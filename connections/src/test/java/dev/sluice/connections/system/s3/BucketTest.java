package dev.sluice.connections.system.s3;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.Proxies;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.testing.TestWebServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers that other stores give and S3Proxy does not. */
class BucketTest {
    private static final Parts DRAFT =
            new Parts(new Multipart("a", "id"), Optional.empty(), List.of("\"1\""), Optional.empty());
    private static final Precondition UNCHANGED = new Precondition.Unchanged(new Fingerprint(1, "0 abc", ""));
    private static final TestWebServer.Reply COMPLETED = reply(200, "<CompleteMultipartUploadResult/>");

    private final TestWebServer server = new TestWebServer();
    private final Bucket bucket = bucketAt(server.url(), Arguments.none());

    @AfterEach
    void closeAll() {
        bucket.close();
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "412, PreconditionFailed, REFUSED",
        "409, ConditionalRequestConflict, REFUSED",
        "404, NoSuchKey, REFUSED",
        "404, NoSuchUpload, GONE"
    })
    void aCompletionIsConditional(int status, String code, Outcome outcome) {
        server.on("/bucket/a", error(status, code));
        assertThat(bucket.complete(DRAFT, UNCHANGED)).isEqualTo(outcome);
        assertThat(server.seen().get(0).header("If-Match")).isEqualTo("\"abc\"");
    }

    @ParameterizedTest
    @CsvSource({"404, NoSuchBucket", "200, InternalError"})
    void aCompletionThatFailsOtherwiseIsNeitherDoneNorGone(int status, String code) {
        server.on("/bucket/a", error(status, code));
        assertThatThrownBy(() -> bucket.complete(DRAFT, UNCHANGED)).isInstanceOf(UnavailableException.class);
    }

    @Test
    void aGatewayThatHasLostItsStoreDoesNotSayThatAnythingIsGone() {
        server.on("/bucket/a", reply(404, "404 page not found")).on("/bucket", reply(404, "404 page not found"));
        List<Runnable> requests = List.of(
                () -> bucket.head("a"),
                () -> bucket.get("a", 0),
                () -> bucket.delete("a", UNCHANGED),
                () -> bucket.complete(DRAFT, UNCHANGED),
                () -> bucket.isOpen(DRAFT.upload()));
        assertThat(requests)
                .allSatisfy(request -> assertThatThrownBy(request::run).isInstanceOf(UnavailableException.class));

        server.on("/bucket", reply(200, "<ListBucketResult/>"));
        assertThat(bucket.head("a")).isEmpty();
    }

    @Test
    void aCompletionThatConflictsWithItsOwnEarlierTryIsNotRefused() {
        TestWebServer.Reply absent = reply(404, "", "x-amz-request-id", "1");
        TestWebServer.Reply open =
                reply(200, "<ListPartsResult><Part><PartNumber>1</PartNumber></Part></ListPartsResult>");
        TestWebServer.Reply conflict = error(409, "ConditionalRequestConflict");
        Queue<TestWebServer.Reply> listings = new ConcurrentLinkedQueue<>(List.of(open, open));
        server.on(
                "/bucket/a",
                exchange -> (switch (exchange.getRequestMethod()) {
                            case "HEAD" -> absent;
                            case "POST" -> conflict;
                            default -> listings.isEmpty() ? error(404, "NoSuchUpload") : listings.remove();
                        })
                        .to(exchange));
        try (S3Store store = new S3Store(settingsOf(server.url(), Arguments.none()))) {
            assertThat(store.publish(new Draft("a", 1, DRAFT.encode()), new Precondition.Absent()))
                    .isEqualTo(Outcome.GONE);
        }
    }

    @Test
    void aCollectedObjectIsKnownByItsLabelWithoutTheRightToListUploads() {
        server.on("/bucket", error(403, "AccessDenied"))
                .on("/bucket/label", reply(200, "<ListPartsResult/>"), error(404, "NoSuchUpload"))
                .on(
                        "/bucket/a",
                        reply(200, ""),
                        error(404, "NoSuchUpload"),
                        reply(200, ""),
                        error(404, "NoSuchUpload"));
        Stamp stamp = new Stamp(Instant.now(), UUID.randomUUID());
        Parts parts =
                new Parts(DRAFT.upload(), Optional.of(new Multipart("label", "id")), DRAFT.tags(), Optional.of(stamp));
        Draft draft = new Draft("a", 1, parts.encode());
        try (S3Store store = new S3Store(settingsOf(server.url(), Arguments.none()))) {
            assertThat(store.wasPublished(draft)).isTrue();
            assertThat(store.wasPublished(draft))
                    .as("once the label is gone too")
                    .isFalse();
        }
    }

    @Test
    void aPoolOfOneHoldsARequestBackUntilTheOneBeforeItIsAnswered() throws IOException {
        CountDownLatch answer = new CountDownLatch(1);
        server.on("/bucket/a", exchange -> {
            answer.await();
            error(403, "AccessDenied").to(exchange);
        });
        server.on("/bucket/b", reply(200, "1", "ETag", "\"1\"", "Last-Modified", "Thu, 01 Jan 2026 00:00:00 GMT"));
        try (Bucket narrow = bucketAt(server.url(), Arguments.none().with(S3Kind.POOL_SIZE, Optional.of(1)))) {
            CompletableFuture<?> refused =
                    CompletableFuture.runAsync(() -> narrow.get("a", 0), task -> new Thread(task).start());
            await().until(() -> server.seen().size() == 1);
            Thread second = new Thread(() -> narrow.head("b"));
            second.start();
            await().until(() -> second.getState() == Thread.State.WAITING);
            assertThat(server.seen()).hasSize(1);

            answer.countDown();
            await().until(() -> refused.isCompletedExceptionally() && !second.isAlive());
            try (InputStream download = narrow.get("b", 0).orElseThrow().bytes()) {
                assertThat(narrow.head("b")).isPresent();
                assertThat(download).hasContent("1");
            }
        }
    }

    @Test
    void aConnectionGoesThroughItsOwnProxy() {
        try (TestWebServer proxy = new TestWebServer()) {
            proxy.on("/bucket", reply(200, "<ListBucketResult/>"));
            Problems problems = new Problems();
            String natives = "{http.proxyHost: 127.0.0.1, http.proxyPort: "
                    + URI.create(proxy.url()).getPort() + "}";
            Arguments given = Proxies.SPEC
                    .read(
                            Yaml.parse("natives", natives.getBytes(UTF_8), problems)
                                    .orElseThrow(),
                            Reading.standalone(problems))
                    .orElseThrow();
            try (Bucket far = bucketAt(server.url(), Arguments.none().with(S3Kind.NATIVES, given))) {
                assertThat(far.hasAnyBelow("")).isFalse();
            }
            assertThat(proxy.seen()).hasSize(1);
            assertThat(server.seen()).isEmpty();
        }
    }

    @Test
    void aStoreWithoutConditionsIsAskedForThemOnce() {
        server.on("/bucket/a", error(501, "NotImplemented"), COMPLETED);
        assertThat(bucket.complete(DRAFT, new Precondition.Absent())).isEqualTo(Outcome.DONE);
        assertThat(bucket.complete(DRAFT, new Precondition.Absent())).isEqualTo(Outcome.DONE);
        assertThat(server.seen())
                .extracting(seen -> seen.header("If-None-Match"))
                .containsExactly("*", null, null);
    }

    @Test
    void aDeletionIsConditionalUnlessThatIsTurnedOff() {
        server.on("/bucket/a", error(412, "PreconditionFailed"), reply(204, ""));
        assertThat(bucket.delete("a", UNCHANGED)).isEqualTo(Outcome.REFUSED);
        try (Bucket plain = bucketAt(server.url(), Arguments.none().with(S3Kind.CONDITIONAL_REQUESTS, false))) {
            assertThat(plain.delete("a", UNCHANGED)).isEqualTo(Outcome.DONE);
        }
        assertThat(server.seen()).extracting(seen -> seen.header("If-Match")).containsExactly("\"abc\"", null);
    }

    @Test
    void aPartHasAnMd5AndNoNewerChecksumAndIsSentAgainWhenTheStoreStumbles() throws IOException {
        server.on("/bucket/a", error(500, "InternalError"), reply(200, "", "ETag", "tag"));
        try (PartBuffer buffer = new PartBuffer()) {
            buffer.write("abc".getBytes(UTF_8), 0, 3);
            assertThat(bucket.uploadPart(DRAFT.upload(), 1, buffer.take(new Cancellation())))
                    .isEqualTo("tag");
        }
        assertThat(server.seen()).hasSize(2).allSatisfy(seen -> {
            assertThat(seen.body()).isEqualTo("abc");
            assertThat(seen.header("Content-MD5")).isEqualTo("kAFQmDzST7DWlj99KOF/cg==");
            assertThat(seen.headers().keySet())
                    .noneMatch(name -> name.matches("(?i).*(checksum|trailer|encoding|expect).*"));
        });
    }

    @Test
    void aStoreThatTakesNoMoreOfAPartIsAnOutage() throws IOException {
        Arguments hasty = Arguments.none().with(S3Kind.TIME_OUT, Duration.ofMillis(200));
        try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Bucket stuck = bucketAt("http://127.0.0.1:" + deaf.getLocalPort(), hasty)) {
            byte[] moreThanSocketsHold = new byte[16 << 20];
            PartBuffer.Part part = new PartBuffer.Part(
                    moreThanSocketsHold.length, "", () -> new ByteArrayInputStream(moreThanSocketsHold));
            assertThatThrownBy(() -> stuck.uploadPart(DRAFT.upload(), 1, part))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("nothing moved");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "403, InvalidObjectState, dev.sluice.connections.failure.DataException, Restore it",
        "403, AccessDenied, dev.sluice.connections.failure.UnavailableException, login was refused",
        "400, ExpiredToken, dev.sluice.connections.failure.UnavailableException, login was refused",
        "301, PermanentRedirect, dev.sluice.connections.failure.InvalidException, region is eu-north-1"
    })
    void aRefusalGetsItsKindFromItsCode(int status, String code, Class<?> kind, String advice) {
        server.on("/bucket/a", error(status, code));
        assertThatThrownBy(() -> bucket.get("a", 0))
                .isInstanceOf(kind)
                .hasMessageContaining(code)
                .hasMessageContaining(advice);
    }

    private static TestWebServer.Reply error(int status, String code) {
        return reply(
                status,
                "<Error><Code>" + code + "</Code><Message>No</Message></Error>",
                "x-amz-bucket-region",
                "eu-north-1");
    }

    private static Bucket bucketAt(String endpoint, Arguments arguments) {
        return new Bucket(settingsOf(endpoint, arguments));
    }

    private static S3Settings settingsOf(String endpoint, Arguments arguments) {
        System.setProperty("aws.disableEc2Metadata", "true");
        S3Settings.Keys keys = new S3Settings.Keys("id", "secret", Optional.empty());
        return new S3Settings(
                "files",
                "bucket",
                "",
                Optional.of(URI.create(endpoint)),
                Optional.of(keys),
                Optional.empty(),
                arguments.with(S3Kind.REGION, Optional.of("eu-west-1")));
    }
}
