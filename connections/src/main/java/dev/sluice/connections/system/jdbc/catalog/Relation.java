package dev.sluice.connections.system.jdbc.catalog;

/**
 * A table or view in a database's catalog.
 *
 * @param local whether its name finds it without its schema
 * @param internal whether it is a part of the database or of another table, which a wildcard passes over
 * @param identity tells it from a later one of the same name; empty where the database has no such thing
 */
public record Relation(TableName name, Kind kind, boolean local, boolean internal, String identity, String comment) {
    /** What a relation is. */
    public enum Kind {
        TABLE("table"),
        /** A table whose rules or row-level security only plain statements obey. */
        GUARDED_TABLE("table"),
        /** A table whose changes cannot be rolled back. */
        NON_TRANSACTIONAL_TABLE("table"),
        FOREIGN_TABLE("foreign table"),
        VIEW("view"),
        MATERIALIZED_VIEW("materialized view");

        private final String keyword;

        Kind(String keyword) {
            this.keyword = keyword;
        }

        /** As it follows {@code drop}. */
        public String keyword() {
            return keyword;
        }
    }

    /** A table that was just made. */
    public static Relation table(TableName name) {
        return new Relation(name, Kind.TABLE, false, false, "", "");
    }

    public boolean isView() {
        return kind == Kind.VIEW || kind == Kind.MATERIALIZED_VIEW;
    }

    /** The shortest path that finds it. */
    public String path() {
        return local ? name.table() : name.toString();
    }

    /** Its path as a resource. A name with a dot keeps its schema, or its first part would be taken for one. */
    public String resourcePath() {
        return name.table().contains(".") ? name.toString() : path();
    }
}
