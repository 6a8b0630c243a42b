package dev.sluice.connections.system.s3;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.core.exception.NonRetryableException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Gives the SDK's failures their kinds. What is not known to be the input's fault or the configuration's is an outage. */
final class S3Failures {
    private static final Set<String> OF_THE_OBJECT = Set.of(
            "InvalidObjectState",
            "KeyTooLongError",
            "EntityTooLarge",
            "InvalidURI",
            "InvalidObjectName",
            "XMinioInvalidObjectName");
    private static final Set<String> OF_THE_SETTINGS = Set.of(
            "PermanentRedirect",
            "AuthorizationHeaderMalformed",
            "IllegalLocationConstraintException",
            "InvalidBucketName",
            "EntityTooSmall",
            "NotImplemented");
    private static final Set<String> OF_THE_KEYS = Set.of("ExpiredToken", "InvalidToken", "TokenRefreshRequired");

    /** The chain joins what each of its links has said. Only the token service's words are known to hold no secret. */
    private static final Pattern OF_A_ROLE = Pattern.compile(".*\\): (.*?) \\(Service: Sts");

    private S3Failures() {}

    /** An object or an upload, and not the whole bucket. A gateway whose store is down may give a 404 too, but no code. */
    static boolean isMissing(S3Exception refusal) {
        return refusal.statusCode() == 404
                && !codeOf(refusal).isEmpty()
                && !codeOf(refusal).equals("NoSuchBucket");
    }

    /** The answer to a HEAD has no body, so only this shows that it is the store's own. */
    static boolean hasRequestId(S3Exception refusal) {
        return header(refusal, "x-amz-request-id").isPresent();
    }

    static boolean isNoSuchUpload(S3Exception refusal) {
        return codeOf(refusal).equals("NoSuchUpload");
    }

    static boolean isConditionFailed(S3Exception refusal) {
        return refusal.statusCode() == 412
                || Set.of("PreconditionFailed", "ConditionalRequestConflict").contains(codeOf(refusal));
    }

    static boolean isUnsupported(S3Exception refusal) {
        return refusal.statusCode() == 501 || codeOf(refusal).equals("NotImplemented");
    }

    /** {@code what} is the start of a sentence: what could not be done. */
    static SluiceException of(RuntimeException failure, String what) {
        return failure instanceof S3Exception refusal ? refused(refusal, what) : unanswered(failure, what);
    }

    private static SluiceException refused(S3Exception refusal, String what) {
        String code = codeOf(refusal);
        int status = refusal.statusCode();
        String reason = details(refusal)
                .map(AwsErrorDetails::errorMessage)
                .map(text -> " (" + text + ")")
                .orElse("");
        String said = what + ": " + (code.isEmpty() ? "status " + status : code) + reason + ".";
        if (OF_THE_OBJECT.contains(code)) {
            boolean archived = code.equals("InvalidObjectState");
            return new DataException(
                    said + (archived ? " Restore it from its storage class." : " Check its name and size."), refusal);
        }
        if (OF_THE_SETTINGS.contains(code) || status == 301) {
            String advice = header(refusal, "x-amz-bucket-region")
                    .map(region -> " The bucket's region is " + region + ".")
                    .orElse("");
            return new InvalidException(said + advice + " Check the connection's settings.", refusal);
        }
        if (code.equals("NoSuchBucket")) {
            return new UnavailableException(said + " Create the bucket, or correct the uri.", refusal);
        } else if (code.equals("RequestTimeTooSkewed")) {
            return new UnavailableException(said + " Set this machine's clock right.", refusal);
        } else if (status == 401 || status == 403 || OF_THE_KEYS.contains(code)) {
            return new UnavailableException(
                    said + " The login was refused: check the keys and what they may do.", refusal);
        }
        return new UnavailableException(said, refusal);
    }

    private static SluiceException unanswered(RuntimeException failure, String what) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = String.valueOf(root.getMessage());
        String reason;
        if (root instanceof NonRetryableException late) {
            reason = "the store did not answer in time (" + late.rawMessage()
                    + "). Raise the time limits if it needs longer.";
        } else if (root instanceof UnknownHostException) {
            reason = "the host " + message + " is not known. Check endpoint, region and path-style.";
        } else if (root instanceof GeneralSecurityException) {
            reason = "the store's certificate is not trusted (" + message + "). Name its authority with ca-file.";
        } else if (message.startsWith("Unable to load credentials")) {
            Matcher role = OF_A_ROLE.matcher(message);
            reason = role.find()
                    ? "its role could not be assumed (" + role.group(1) + "). Check the role, and whom it trusts."
                    : "the default chain has no keys. Give access-key and secret-key.";
        } else {
            reason = message + ". See that the store can be reached.";
        }
        return new UnavailableException(what + ": " + reason, failure);
    }

    private static Optional<String> header(S3Exception refusal, String name) {
        return details(refusal)
                .map(AwsErrorDetails::sdkHttpResponse)
                .flatMap(response -> response.firstMatchingHeader(name));
    }

    private static String codeOf(S3Exception refusal) {
        return details(refusal).map(AwsErrorDetails::errorCode).orElse("");
    }

    private static Optional<AwsErrorDetails> details(S3Exception refusal) {
        return Optional.ofNullable(refusal.awsErrorDetails());
    }
}
