package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.system.jdbc.session.Fault;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads DuckDB's errors, which have no codes, by the name that starts their message. */
public final class DuckDbErrors {
    /** The driver wraps some errors in one of its own. */
    private static final Pattern WRAPPING = Pattern.compile(
            "(?s)^(?:.*?Attempting to execute an unsuccessful or closed pending query result\\s+Error: |.*?SQLException: )");

    private static final Pattern NAME = Pattern.compile("([A-Z][A-Za-z ]*?) Error: ");
    private static final Pattern EXCERPT = Pattern.compile("(?s)\n\nLINE \\d+: .*");
    private static final Pattern STALE_NAME =
            Pattern.compile("Table with name .* (?:does not exist|already exists)|Referenced column .* not found");

    private DuckDbErrors() {}

    public static Fault classify(SQLException failure) {
        String message = describe(failure);
        Matcher name = NAME.matcher(message);
        if (!name.find()) {
            return message.contains("closed") ? Fault.LOST : Fault.INVALID;
        }
        return switch (name.group(1)) {
            case "FATAL", "INTERNAL", "Connection" -> Fault.LOST;
            case "IO", "Out of Memory", "INTERRUPT" -> Fault.BUSY;
            case "TransactionContext" -> message.contains("constraint") ? Fault.REFUSED : Fault.BUSY;
            case "Permission" -> Fault.DENIED;
            case "Constraint", "Conversion", "Out of Range" -> Fault.REFUSED;
            case "Invalid Input" -> message.contains("read-only mode") ? Fault.DENIED : Fault.REFUSED;
            case "Catalog", "Binder" -> classifyName(message);
            default -> Fault.INVALID;
        };
    }

    /** Without the excerpt of the statement, and the driver's own words. */
    public static String describe(SQLException failure) {
        String message = WRAPPING.matcher(String.valueOf(failure.getMessage())).replaceFirst("");
        return EXCERPT.matcher(message).replaceFirst("");
    }

    private static Fault classifyName(String message) {
        if (message.contains("Column with name") && message.contains("already exists")) {
            return Fault.REFUSED;
        }
        return STALE_NAME.matcher(message).find() ? Fault.STALE : Fault.INVALID;
    }
}
