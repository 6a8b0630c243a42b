package dev.sluice.connections.system.smtp;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;

/** Gives each failure of a mail server its kind. */
final class SmtpFailures {
    /** Permanent by their number, but about our login rather than the mail. */
    private static final Set<Integer> ABOUT_THE_LOGIN = Set.of(530, 534, 535, 538);

    private SmtpFailures() {}

    static UnavailableException ofConnecting(SmtpServer server, Exception failure) {
        if (failure instanceof AuthenticationFailedException) {
            // Its answer may repeat what was sent to it, so only the code is shown.
            String code = Pattern.compile("^\\d{3}")
                    .matcher(words(failure))
                    .results()
                    .map(found -> " (" + found.group() + ")")
                    .collect(joining());
            return new UnavailableException(server + " refused the login" + code + ". Check its user and password.");
        }
        List<Throwable> causes = causes(failure);
        Throwable root = causes.get(causes.size() - 1);
        String reason;
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            reason = "has a certificate that is not trusted for this host: " + words(root)
                    + ". Use the host name that it bears, and name a private authority with ca-file.";
        } else if (words(failure).startsWith("STARTTLS is required")) {
            reason =
                    "does not offer STARTTLS, which is required. Use a port that has TLS, or set starttls: never to do without.";
        } else if (root instanceof SocketTimeoutException) {
            reason = "did not answer in time. Check that it runs, and whether its port is for smtp: or smtps:.";
        } else if (root instanceof UnknownHostException) {
            reason = "has a host name that is not known. Check its uri.";
        } else {
            reason = "cannot be reached: " + words(root) + ". Check its uri, and that it runs.";
        }
        return new UnavailableException(server + " " + reason, failure);
    }

    /** A refusal for good outweighs any that is only for now. */
    static SluiceException ofSending(SmtpServer server, MessagingException failure) {
        List<Throwable> causes = causes(failure);
        for (Throwable cause : causes) {
            if (cause instanceof SluiceException ofAnAttachment) {
                return ofAnAttachment;
            } else if (cause instanceof SMTPAddressFailedException refusal && isForGood(refusal.getReturnCode())) {
                return new DataException(
                        server + " refused the recipient "
                                + refusal.getAddress().getAddress() + ": " + words(refusal)
                                + ". Nobody got this mail. Correct the address, or leave it out.",
                        failure);
            } else if (cause instanceof SMTPSendFailedException refusal && isForGood(refusal.getReturnCode())) {
                String what = refusal.getCommand().startsWith("MAIL") ? "the sender" : "the mail";
                return new DataException(
                        server + " refused " + what + ": " + words(refusal) + ". Nobody got this mail.", failure);
            }
        }
        return new UnavailableException(
                server + " does not take mail now: " + words(causes.get(causes.size() - 1)) + ".", failure);
    }

    private static boolean isForGood(int code) {
        return code >= 500 && !ABOUT_THE_LOGIN.contains(code);
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    }

    private static String words(Throwable failure) {
        String message = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return message.strip().replaceAll("\\s+", " ").replaceFirst("\\.$", "");
    }
}
