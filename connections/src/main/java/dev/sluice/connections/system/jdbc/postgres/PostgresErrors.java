package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.system.jdbc.session.Fault;
import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Reads PostgreSQL's errors by their codes and fields, which do not depend on the server's language. */
final class PostgresErrors {
    private PostgresErrors() {}

    static Fault classify(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "08006");
        Optional<ServerErrorMessage> error = fromServer(failure);
        String routine = error.map(ServerErrorMessage::getRoutine).orElse("");
        return switch (state) {
            case "57P01", "57P02", "57P03", "57P04", "57P05", "25P03", "25P04" -> Fault.LOST;
            case "55P03", "55006" -> Fault.BUSY;
            // A standby after a fail-over. A new connection may find the primary.
            case "25006" -> Fault.LOST;
            // A row that a policy forbids has the code of a missing privilege.
            case "42501" -> routine.equals("ExecWithCheckOptions") ? Fault.REFUSED : Fault.DENIED;
            case "42P01", "42P07", "42703", "42710" -> Fault.STALE;
            // Two transactions that create one table collide in the catalog's own index.
            case "23505" -> isInCatalog(error) ? Fault.STALE : Fault.REFUSED;
            case "42701" -> Fault.REFUSED;
            // Types such as tsvector call a bad value a syntax error, but give it no place in the statement.
            case "42601" -> error.filter(PostgresErrors::hasPosition).isPresent() ? Fault.INVALID : Fault.REFUSED;
            default -> classifyFamily(state.substring(0, 2), routine.equals("exec_stmt_raise"));
        };
    }

    static String describe(SQLException failure) {
        Optional<ServerErrorMessage> error = fromServer(failure);
        if (error.isPresent()) {
            String detail = error.get().getDetail();
            return error.get().getMessage() + (detail == null ? "" : ". " + detail);
        }
        // The driver says only that the attempt failed, and keeps the reason in the cause.
        String message = String.valueOf(failure.getMessage());
        Throwable cause = failure.getCause();
        if (cause instanceof UnknownHostException) {
            return "The host " + cause.getMessage() + " is unknown.";
        } else if (cause instanceof IOException && cause.getMessage() != null && !message.contains("refused")) {
            return message + " " + cause.getMessage();
        }
        return message;
    }

    /** A trigger may raise any code at all. */
    private static Fault classifyFamily(String family, boolean raised) {
        return switch (family) {
            case "08" -> Fault.LOST;
            case "28", "3D" -> Fault.DENIED;
            case "40", "53", "57", "58", "72", "F0", "HV", "XX" -> Fault.BUSY;
            case "0A", "25", "2B", "3B", "3F", "42", "55" -> raised ? Fault.REFUSED : Fault.INVALID;
            default -> Fault.REFUSED;
        };
    }

    private static boolean isInCatalog(Optional<ServerErrorMessage> error) {
        return error.map(ServerErrorMessage::getSchema).equals(Optional.of("pg_catalog"));
    }

    private static boolean hasPosition(ServerErrorMessage error) {
        return error.getPosition() > 0 || error.getInternalPosition() > 0;
    }

    private static Optional<ServerErrorMessage> fromServer(SQLException failure) {
        return failure instanceof PSQLException error
                ? Optional.ofNullable(error.getServerErrorMessage())
                : Optional.empty();
    }
}
