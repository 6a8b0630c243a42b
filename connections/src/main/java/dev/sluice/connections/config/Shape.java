package dev.sluice.connections.config;

import java.util.List;
import java.util.Map;

/** How a value is written, for the reference pages and for editors. */
public sealed interface Shape {

    /** A single value, such as a {@code duration}. */
    record Single(String typeName) implements Shape {}

    /** One of some words. {@code aliases} maps each other spelling to its word. */
    record Choice(List<String> words, Map<String, String> aliases) implements Shape {}

    /** A list; one item may be given without it. */
    record ListOf(Shape item) implements Shape {}

    /** A map whose keys are the user's. */
    record MapOf(Shape value) implements Shape {}

    /** A map whose keys are declared. */
    record Group(ArgumentSpec spec) implements Shape {}

    /** A structure that is described once, under this name. */
    record Named(String name) implements Shape {}

    /** A value with a short and a long form. */
    record Either(Shape shortForm, Shape longForm) implements Shape {}
}
