package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.system.jdbc.draft.Drafts;
import dev.sluice.connections.system.jdbc.session.Fault;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the errors of MariaDB and MySQL by their numbers, which do not depend on the server's language. */
final class MariaDbErrors {
    /** The information schema has left out a table that another session is altering. */
    static final int TABLE_SKIPPED = 1684;

    private static final Pattern TRIMMINGS =
            Pattern.compile("^\\(conn=-?\\d+\\) | at row \\d+$|" + Drafts.MARK.pattern());

    private MariaDbErrors() {}

    static Fault classify(SQLException failure) {
        return switch (failure.getErrorCode()) {
            // Shutdown, a killed or timed-out connection, and a replica after a fail-over.
            case 1053, 1927, 4031, 1047, 1290, 1792, 1836 -> Fault.LOST;
            // Locks, deadlocks and time limits.
            case 1020, 1205, 1206, 1213, 1317, 1969, 3024, 3572, TABLE_SKIPPED -> Fault.BUSY;
            // The disk, the memory or a quota is used up.
            case 3, 1004, 1021, 1026, 1030, 1037, 1041, 1114, 1180, 1197, 1226, 1461, 1598 -> Fault.BUSY;
            case 1044, 1045, 1142, 1143, 1227, 1345, 1370, 1449, 1820 -> Fault.DENIED;
            case 1050, 1051, 1054, 1146, 1412, 1615 -> Fault.STALE;
            // A structure that cannot be made: its names, its key, or the width of its rows.
            case 1005, 1059, 1060, 1071, 1074, 1103, 1117, 1118, 1166, 1170, 1300 -> Fault.REFUSED;
            // Rows that are refused under a general state: no default, no partition, a check, a trigger's signal.
            case 1265, 1364, 1366, 1369, 1423, 1526, 1643, 1644, 1748, 3819, 3988 -> Fault.REFUSED;
            // Two tables whose collations do not mix can still be matched row by row.
            case 1267, 1270, 1271 -> Fault.REFUSED;
            // A row that is larger than max_allowed_packet.
            case 1153 -> Fault.REFUSED;
            default -> classifyState(Objects.requireNonNullElse(failure.getSQLState(), "08000"));
        };
    }

    /** Whether the server, or the driver's {@code allowLocalInfile}, rules out LOAD DATA LOCAL. */
    static boolean forbidsLoad(SQLException failure) {
        return Set.of(1148, 3948, 3950, 4166).contains(failure.getErrorCode());
    }

    static boolean isReadOnly(SQLException failure) {
        return Set.of(1290, 1792, 1836).contains(failure.getErrorCode());
    }

    static boolean isLockedOrTaken(SQLException failure) {
        return Set.of(1062, 1205, 3572).contains(failure.getErrorCode());
    }

    /** The row that the server names is one of a chunk, and would be taken for a line. */
    static String describe(SQLException failure) {
        return TRIMMINGS.matcher(String.valueOf(failure.getMessage())).replaceAll("");
    }

    private static Fault classifyState(String state) {
        return switch (state.substring(0, 2)) {
            case "08" -> Fault.LOST;
            case "28" -> Fault.DENIED;
            case "40", "70" -> Fault.BUSY;
            case "22", "23", "44", "45" -> Fault.REFUSED;
            default -> Fault.INVALID;
        };
    }
}
