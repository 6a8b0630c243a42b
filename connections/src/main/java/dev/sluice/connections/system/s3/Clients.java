package dev.sluice.connections.system.s3;

import dev.sluice.connections.failure.InvalidException;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Sets up the SDK's client. */
final class Clients {
    /** S3 fails a request now and then in good health, and one part is cheaper to repeat than a whole step. */
    private static final int TRIES = 3;

    private Clients() {}

    static S3Client create(S3Settings settings) {
        S3ClientBuilder builder = S3Client.builder()
                .httpClient(new Transport(settings))
                // The mode "auto", which a profile may ask for, looks up the instance's metadata.
                .defaultsMode(DefaultsMode.STANDARD)
                .overrideConfiguration(all -> all.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                        .maxAttempts(TRIES)
                        .build()))
                // Many stores refuse the SDK's trailing checksums and its chunks. Every part has a Content-MD5 instead.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(s3 -> s3.pathStyleAccessEnabled(settings.isPathStyle())
                        .chunkedEncodingEnabled(false)
                        .expectContinueEnabled(false));
        settings.endpoint().ifPresent(builder::endpointOverride);
        settings.region().map(Region::of).ifPresent(builder::region);
        settings.keys()
                .map(Clients::credentials)
                .map(StaticCredentialsProvider::create)
                .ifPresent(builder::credentialsProvider);
        try {
            return builder.build();
        } catch (SdkClientException | IllegalArgumentException unusable) {
            String advice = settings.region().isEmpty() ? "Give it a region." : unusable.getMessage();
            throw new InvalidException(
                    "The connection " + settings.connection() + " cannot be set up. " + advice, unusable);
        }
    }

    private static AwsCredentials credentials(S3Settings.Keys keys) {
        return keys.sessionToken()
                .<AwsCredentials>map(token -> AwsSessionCredentials.create(keys.id(), keys.secret(), token))
                .orElseGet(() -> AwsBasicCredentials.create(keys.id(), keys.secret()));
    }
}
