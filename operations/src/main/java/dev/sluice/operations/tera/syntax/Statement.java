package dev.sluice.operations.tera.syntax;

import java.util.List;
import java.util.Optional;

/** A part of a template's body. */
public sealed interface Statement {

    /** Where it starts in its source. */
    int offset();

    /** Text that is written as it stands. */
    record Verbatim(String text, int offset) implements Statement {}

    /** {@code {{ value }}} */
    record Print(Expr value, int offset) implements Statement {}

    /** {@code set} or {@code set_global}. */
    record Assign(String name, Expr value, boolean global, int offset) implements Statement {}

    /** {@code if}, with a branch for itself and for each {@code elif}. */
    record If(List<Branch> branches, List<Statement> otherwise, int offset) implements Statement {}

    /** One condition of an {@link If}. */
    record Branch(Expr condition, List<Statement> body, int offset) {}

    /** {@code for item in items}, or {@code for key, item in items}. */
    record For(
            Optional<String> key, String item, Expr items, List<Statement> body, List<Statement> otherwise, int offset)
            implements Statement {}

    /** {@code break} */
    record Break(int offset) implements Statement {}

    /** {@code continue} */
    record Continue(int offset) implements Statement {}

    /** {@code filter}, applied to what its body writes. */
    record FilterBlock(Expr.Invocation filter, List<Statement> body, int offset) implements Statement {}

    /** The place of a {@code block}. Its body is in {@link ParsedTemplate#blocks}. */
    record Block(String name, int offset) implements Statement {}

    /** {@code {{ super() }}} in the block of this name. */
    record Super(String block, int offset) implements Statement {}

    /** {@code include}, of the first of these templates that exists. */
    record Include(List<String> names, boolean ignoreMissing, int offset) implements Statement {}
}
