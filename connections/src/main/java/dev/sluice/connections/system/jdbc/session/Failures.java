package dev.sluice.connections.system.jdbc.session;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.RefusedException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a driver's exceptions into failures of a kind, whose message is one line and holds no secret. */
public final class Failures {
    private static final int LONGEST_REASON = 600;
    private static final Pattern BREAKS = Pattern.compile("[\\s\\p{Cntrl}]+");

    private final String connection;
    private final Endpoint endpoint;
    private final Secrets secrets;

    public Failures(String connection, Endpoint endpoint, Secrets secrets) {
        this.connection = connection;
        this.endpoint = endpoint;
        this.secrets = secrets;
    }

    /** {@code Cannot <doing> on connection <name>: <reason>}. */
    public String sentence(String doing, String reason) {
        return "Cannot " + doing + " on connection " + connection + ": " + reason;
    }

    public Fault classify(SQLException failure) {
        return endpoint.classify(specific(failure));
    }

    public SluiceException of(String doing, SQLException failure) {
        String message = sentence(doing, reason(failure));
        return switch (classify(failure)) {
            case LOST, BUSY, DENIED, STALE -> new UnavailableException(message, cause(failure));
            case REFUSED -> new DataException(message, cause(failure));
            case INVALID -> new InvalidException(message, cause(failure));
        };
    }

    /** As {@link #of}, while rows are being written, so that what the database refuses is one of them. */
    public SluiceException ofRows(String doing, SQLException failure) {
        if (classify(failure) == Fault.REFUSED) {
            return new RefusedException(sentence(doing, reason(failure)), cause(failure));
        }
        return of(doing, failure);
    }

    /** Whatever keeps a connection from being made, no input is to blame. */
    UnavailableException ofConnecting(SQLException failure) {
        return new UnavailableException(
                "Cannot connect to the database of connection " + connection + ": " + reason(failure), cause(failure));
    }

    public CommitInDoubtException inDoubt(SQLException failure) {
        return new CommitInDoubtException(
                sentence("tell whether a commit took effect", reason(failure)),
                Objects.requireNonNullElseGet(cause(failure), () -> new SQLException(reason(failure))));
    }

    public String reason(SQLException failure) {
        String text = secrets.hide(endpoint.describe(specific(failure)));
        String line = BREAKS.matcher(text).replaceAll(" ").strip();
        if (line.length() > LONGEST_REASON) {
            return line.substring(0, LONGEST_REASON) + "…";
        }
        return line.endsWith(".") ? line : line + ".";
    }

    /** A stack trace prints its causes, so one that spells out a secret is left off. */
    private @Nullable Throwable cause(SQLException failure) {
        for (Throwable link = failure; link != null; link = link.getCause()) {
            String text = link.toString();
            if (!secrets.hide(text).equals(text)) {
                return null;
            }
        }
        return failure;
    }

    private static SQLException specific(SQLException failure) {
        SQLException next = failure.getNextException();
        return failure instanceof BatchUpdateException && next != null ? next : failure;
    }
}
