package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Writes a new table's definition, within the room that the server has for a key and for a row. */
final class TableDefinition {
    private static final int KEY_BYTES = 3072;
    private static final int ROW_BYTES = 60_000;
    private static final int BYTES_OF_A_CHARACTER = 4;
    private static final int BYTES_OF_A_NUMBER = 32;
    private static final int LONGEST_COMMENT = 1024;

    private final Session session;
    private final Dialect dialect;
    private final Schema schema;

    TableDefinition(Session session, Dialect dialect, Schema schema) {
        this.session = session;
        this.dialect = dialect;
        this.schema = schema;
    }

    /** Under it, text is equal only if it is the same: in case, in accents and in the spaces at its end. */
    static String exactText(Session session) throws SQLException {
        return "character set utf8mb4 collate "
                + (MariaDbServer.isMariaDb(session) ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin");
    }

    /** The parts between the parentheses. */
    String columnsAndKey() throws SQLException {
        boolean rowIsTooWide = schema.columns().stream()
                        .map(Column::type)
                        .mapToLong(TableDefinition::bytesInRow)
                        .sum()
                > ROW_BYTES;
        List<String> parts = new ArrayList<>();
        for (Column column : schema.columns()) {
            boolean inKey = schema.primaryKey().contains(column.name());
            ColumnType type = column.type();
            if (inKey && needsLength(type)) {
                type = ColumnType.sized(type.kind() == Kind.BINARY ? Kind.BINARY : Kind.TEXT, lengthInKey());
            } else if (!inKey && rowIsTooWide && MariaDbTypes.isVarying(type)) {
                type = ColumnType.sized(type.kind(), ColumnType.UNBOUNDED);
            }
            parts.add(dialect.quote(column.name()) + " " + MariaDbTypes.name(type)
                    + (inKey || !column.nullable() ? " not null" : " null") + comment(column));
        }
        if (!schema.primaryKey().isEmpty()) {
            parts.add("primary key (" + dialect.quoteAll(schema.primaryKey()) + ")");
        }
        return String.join(", ", parts);
    }

    /** The columns of the key that have no length that fits share the room that the others leave. */
    private int lengthInKey() {
        long room = KEY_BYTES;
        int sharing = 0;
        for (Column column : schema.columns()) {
            if (schema.primaryKey().contains(column.name()) && needsLength(column.type())) {
                sharing++;
            } else if (schema.primaryKey().contains(column.name())) {
                room -= bytesInRow(column.type());
            }
        }
        return (int) Math.max(1, room / BYTES_OF_A_CHARACTER / sharing);
    }

    private static boolean needsLength(ColumnType type) {
        return type.kind() == Kind.JSON || MariaDbTypes.name(type).startsWith("long") || bytesInRow(type) > KEY_BYTES;
    }

    private static long bytesInRow(ColumnType type) {
        return MariaDbTypes.isVarying(type) ? (long) type.size() * BYTES_OF_A_CHARACTER : BYTES_OF_A_NUMBER;
    }

    /** The catalog holds only characters of the basic plane. */
    private String comment(Column column) throws SQLException {
        String text = column.comment().replaceAll("[^\\x{1}-\\x{FFFF}]", "?");
        return text.isEmpty()
                ? ""
                : " comment " + dialect.literal(session, text.substring(0, Math.min(text.length(), LONGEST_COMMENT)));
    }
}
