package dev.sluice.connections.data;

/** Chooses the converter from a column to a type. */
public final class Converters {

    private Converters() {}

    public static Converter between(Column source, ColumnType target) {
        throw new UnsupportedOperationException();
    }
}
