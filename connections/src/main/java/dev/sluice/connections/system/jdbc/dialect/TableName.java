package dev.sluice.connections.system.jdbc.dialect;

/** A table's name exactly as the database has it. */
public record TableName(String schema, String table) {
    /** For messages. Statements use {@link Dialect#quote(TableName)}. */
    @Override
    public String toString() {
        return schema + "." + table;
    }
}
