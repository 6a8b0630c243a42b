package dev.sluice.connections.data;

/** A column of a resource. {@code comment} is empty when there is none. */
public record Column(String name, ColumnType type, boolean nullable, Notation notation, String comment) {

    public Column(String name, ColumnType type) {
        this(name, type, true, Notation.STANDARD, "");
    }

    public Column named(String newName) {
        return new Column(newName, type, nullable, notation, comment);
    }

    public Column typed(ColumnType newType) {
        return new Column(name, newType, nullable, notation, comment);
    }

    public Column notNull() {
        return new Column(name, type, false, notation, comment);
    }
}
