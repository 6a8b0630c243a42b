package dev.sluice.connections.system.jdbc.catalog;

/** A table's name exactly as the database has it. */
public record TableName(String schema, String table) {
    /** For messages. In a statement, the dialect quotes it. */
    @Override
    public String toString() {
        return schema + "." + table;
    }
}
