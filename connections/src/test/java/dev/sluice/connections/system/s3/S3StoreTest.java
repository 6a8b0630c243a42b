package dev.sluice.connections.system.s3;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.contract.PlaceFixture;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Outcome;
import dev.sluice.connections.system.remote.store.Precondition;
import dev.sluice.connections.system.remote.store.Upload;
import dev.sluice.connections.testing.S3Place;
import dev.sluice.connections.testing.TestPlace;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.s3.model.CreateMultipartUploadRequest;

class S3StoreTest extends PlaceFixture<S3Place> {
    private static final int PART = 5 << 20;

    @Override
    protected S3Place newPlace(Path temporary) {
        return new S3Place();
    }

    @Test
    void aListingGoesOnPastItsFirstPage() {
        IntStream.rangeClosed(1, 1005).forEach(n -> place.put(n + ".csv", ""));
        place.put("z/a.csv", "");
        assertThat(selected("**/*.csv"))
                .hasSize(1006)
                .startsWith("1.csv", "2.csv")
                .endsWith("1005.csv", "z/a.csv");
    }

    @Test
    void aPrefixIsAWholeFolder() {
        place.put("in/a", "1");
        place.put("inner/b", "1");
        try (FileConnection within = connectWith("uri", "s3://" + place.bucket() + "/site/in")) {
            assertThat(within.select(Glob.parse("**")))
                    .extracting(match -> match.content().uri().path())
                    .containsExactly("a");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "5242880, 1", "5242881, 2"})
    void aFileGoesInWholePartsAndARest(int size, int parts) {
        commit("a.csv", NEW, "x".repeat(size));
        var stored = place.store().blobMetadata(place.bucket(), "site/a.csv");
        assertThat(stored.eTag()).contains("-" + parts);
        assertThat(stored.contentLength()).isEqualTo(size);
        assertThat(stored.contentType()).isEqualTo("text/csv");
    }

    @Test
    void theRepeatAfterACrashAbortsItsUploadAndNoOther() throws IOException {
        place.store()
                .initiateMultipartUpload(CreateMultipartUploadRequest.builder()
                        .bucket(place.bucket())
                        .key("site/a")
                        .build());
        NotedIntent intent = new NotedIntent();
        try (FileTransaction dead = files.begin(intent.context("unit"));
                FileConnection restarted = place.connect()) {
            dead.write("a", NEW).write(new byte[PART + 1]);
            assertThat(place.paths()).hasSize(3);

            try (FileTransaction repeat = restarted.begin(intent.context("unit"))) {
                write(repeat, "a", NEW, new byte[1]);
                repeat.commit(1);
            }
            assertThat(place.paths()).containsExactly(".upload of site/a", "a");
        }
    }

    @Test
    void anUploadThatAnOutageLeftIsAbortedByTheNextWrite() throws IOException {
        try (FileTransaction transaction = files.begin(WriteContext.plain())) {
            transaction.write("a", NEW).write(new byte[PART + 1]);
            place.proxy().refuse();
            assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(UnavailableException.class);
        }
        place.proxy().mend();
        commit("b", NEW, "1");
        assertThat(place.paths()).containsExactly("b");
    }

    @Test
    void anEmptyDraftIsNotTakenForAPublishedOne() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> place.put("a", "theirs"));
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, ""))
                .hasMessageContaining("written by another");
        assertThat(place.paths()).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource({"NEW, '', 1", "REPLACE, 0, 1", "APPEND, 0, 01"})
    void anUploadThatIsAbortedAfterItsPlanIsWrittenAgain(
            FileTransaction.Placement placement, String old, String whole) {
        if (!old.isEmpty()) {
            place.put("a", old);
        }
        NotedIntent intent = dyingAfterRecording();
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", placement, "1"))
                .hasMessage("killed");
        abortUploads("site/");

        commit(intent.context("unit"), "a", placement, "1");

        assertThat(place.paths()).containsExactly("a");
        assertThat(place.text("a")).isEqualTo(whole);
    }

    @Test
    void aLabelDoesNotVouchForAnUploadThatIsOldEnoughToExpire() {
        NotedIntent intent = dyingAfterRecording();
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "1")).hasMessage("killed");
        abortUploads("site/a");
        String plan = new String(intent.recall().orElseThrow(), StandardCharsets.ISO_8859_1);
        long dayBefore = Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
        intent.record(plan.replaceFirst("#[0-9]+_", "#" + dayBefore + "_").getBytes(StandardCharsets.ISO_8859_1));

        commit(intent.context("unit"), "a", NEW, "1");

        assertThat(place.paths()).containsExactly("a");
    }

    @Test
    void anObjectIsKnownByItsStampWhenAllUploadsAreGone() {
        place.put("log", "0");
        NotedIntent intent = dyingAfterPublishing();
        assertThatThrownBy(() -> commit(intent.context("unit"), "log", APPEND, "1"))
                .hasMessage("killed");
        abortUploads("site/");

        commit(intent.context("unit"), "log", APPEND, "1");

        assertThat(place.text("log")).isEqualTo("01");
    }

    @Test
    void anObjectThatIsCollectedBeforeTheJournalKnowsOfItDoesNotComeAgain() {
        NotedIntent intent = dyingAfterPublishing();
        assertThatThrownBy(() -> commit(intent.context("unit"), "a", NEW, "1")).hasMessage("killed");
        place.delete("a");

        commit(intent.context("unit"), "a", NEW, "1");
        commit(intent.context("unit"), "a", NEW, "1");

        assertThat(place.paths()).isEmpty();
    }

    @Test
    void aLaterObjectVouchesForThoseBeforeIt() {
        NotedIntent intent = dyingAfterPublishing();
        assertThatThrownBy(() -> commitBoth(intent)).hasMessage("killed");
        abortUploads("site/");
        place.delete("a");

        commitBoth(intent);

        assertThat(place.paths()).containsExactly("b");
    }

    @Test
    void aWriteThatIsPartlyOutAndPartlyLostFailsOnceAndNamesBoth() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> place.put("b", "theirs"));
        assertThatThrownBy(() -> commitBoth(intent)).hasMessageContaining("Move it aside");
        intent.afterRecording(() -> {});
        place.delete("b");
        abortUploads("site/");

        assertThatThrownBy(() -> commitBoth(intent))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("b@files has vanished", "published before: a@files");

        place.delete("a");
        commitBoth(intent);
        assertThat(place.paths()).containsExactly("a", "b");
    }

    @Test
    void aDraftWithoutAStampIsPublishedOnce() {
        Map<String, String> settings = place.settings();
        Arguments arguments = Arguments.none()
                .with(ConnectionSettings.URI, requireNonNull(settings.get("uri")))
                .with(S3Kind.ENDPOINT, Optional.ofNullable(settings.get("endpoint")))
                .with(S3Kind.ACCESS_KEY, Optional.of(S3Place.ACCESS_KEY))
                .with(S3Kind.SECRET_KEY, Optional.of(S3Place.SECRET_KEY));
        ConnectionSettings declared = new ConnectionSettings(
                "files", arguments, Path.of(""), getClass().getClassLoader());
        try (S3Store store = new S3Store(S3Settings.of(declared))) {
            Upload upload = store.upload("a", ".sluice-old-0.draft", new Cancellation());
            upload.write(new byte[1], 0, 1);
            Draft draft = new Draft("a", 1, upload.finish().id().replaceFirst("#.*", ""));
            assertThat(store.wasPublished(draft)).isFalse();

            assertThat(store.publish(draft, new Precondition.Absent())).isEqualTo(Outcome.DONE);
            store.release(List.of(draft));
            place.delete("a");

            assertThat(store.wasPublished(draft)).isTrue();
        }
    }

    @Test
    void aSilentStoreIsAnOutage() {
        place.proxy().goSilent();
        try (FileConnection hasty = connectWith("time-out", "200ms")) {
            assertThatThrownBy(hasty::ping)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("did not answer in time");
        }
        assertThat(place.proxy().connections()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"secret-key, wrong-hush, login was refused", "uri, s3://absent, Create the bucket"})
    void whatOnlyTheOwnerCanMendIsAnOutage(String key, String value, String advice) {
        try (FileConnection wrong = connectWith(key, value)) {
            assertThatThrownBy(wrong::ping)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining(advice)
                    .hasMessageNotContaining("hush");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "uri, s3://ada:hush@bucket, s3://bucket/prefix",
        "uri, s3://bucket/a/../b, no . or ..",
        "endpoint, 127.0.0.1:9, as a URL",
        "secret-key, '', both"
    })
    void settingsThatCannotWorkAreRefused(String key, String value, String advice) {
        assertThatThrownBy(() -> connectWith(key, value))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("hush");
    }

    @Test
    void withoutKeysTheDefaultChainGivesThem() {
        Map<String, String> settings = new HashMap<>(place.settings());
        System.setProperty("aws.accessKeyId", requireNonNull(settings.remove("access-key")));
        System.setProperty("aws.secretAccessKey", requireNonNull(settings.remove("secret-key")));
        try (FileConnection chained = TestPlace.connect(settings)) {
            assertThat(chained.ping()).contains(place.bucket());
        } finally {
            System.clearProperty("aws.accessKeyId");
            System.clearProperty("aws.secretAccessKey");
        }
    }

    @Test
    void aKeyThatIsTooLongIsBadData() {
        assertThatThrownBy(() -> commit("folder/".repeat(150) + "a", NEW, "1"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("1024 bytes");
    }

    /** As a lifecycle rule with this prefix does. */
    private void abortUploads(String prefix) {
        place.store().listMultipartUploads(place.bucket()).stream()
                .filter(upload -> upload.key().startsWith(prefix))
                .map(upload -> new org.gaul.s3proxy.blobstore.domain.MultipartUpload(
                        upload.uploadId(),
                        CreateMultipartUploadRequest.builder()
                                .bucket(place.bucket())
                                .key(upload.key())
                                .build()))
                .forEach(place.store()::abortMultipartUpload);
    }

    private void commitBoth(NotedIntent intent) {
        try (FileTransaction transaction = files.begin(intent.context("unit"))) {
            if (transaction.committedBefore().isEmpty()) {
                write(transaction, "a", NEW, new byte[1]);
                write(transaction, "b", NEW, new byte[1]);
                transaction.commit(2);
            }
        }
    }

    /** Its process dies when the drafts are published, and the journal does not know yet. */
    private static NotedIntent dyingAfterPublishing() {
        NotedIntent intent = new NotedIntent();
        intent.afterRecording(() -> intent.beforeRecording(() -> {
            intent.beforeRecording(() -> {});
            intent.afterRecording(() -> {});
            throw new IllegalStateException("killed");
        }));
        return intent;
    }

    private FileConnection connectWith(String key, String value) {
        Map<String, String> settings = new HashMap<>(place.settings());
        settings.put(key, value);
        return TestPlace.connect(settings);
    }
}
