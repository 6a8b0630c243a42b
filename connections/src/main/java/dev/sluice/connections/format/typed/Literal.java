package dev.sluice.connections.format.typed;

/** A value that is kept as its file spells it until its column has a type. */
public sealed interface Literal {

    String text();

    /** A number in JSON's notation. */
    record Numeric(String text) implements Literal {}

    /** An object or an array, as JSON. */
    record Nested(String text) implements Literal {}
}
