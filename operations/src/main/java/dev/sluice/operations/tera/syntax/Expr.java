package dev.sluice.operations.tera.syntax;

import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Map;

/** An expression. A run of operators of one rank is a list, so that a tree is only as deep as its brackets. */
public sealed interface Expr {

    /** A number, a text, a boolean or null. */
    record Literal(Value value) implements Expr {}

    /** {@code [a, b]} */
    record ListOf(List<Expr> items) implements Expr {}

    /** {@code name.key[other]}. A key behind a dot is a literal text. */
    record Lookup(String name, List<Expr> keys, int offset) implements Expr {}

    /** {@code a + b - c}, worked out from the left. */
    record Calculation(Expr first, List<Term> rest) implements Expr {}

    /** One step of a {@link Calculation}. */
    record Term(char operator, Expr operand) {}

    /** {@code a ~ b} */
    record Concatenation(List<Expr> parts) implements Expr {}

    /** {@code a < b}, and {@code a in b}. */
    record Comparison(Expr left, String operator, Expr right) implements Expr {}

    /** {@code a and b} */
    record And(List<Expr> operands) implements Expr {}

    /** {@code a or b} */
    record Or(List<Expr> operands) implements Expr {}

    /** {@code not a} */
    record Not(Expr operand) implements Expr {}

    /** {@code subject is name(arguments)} */
    record Is(Expr subject, String name, List<Expr> arguments, int offset) implements Expr {}

    /** {@code subject | one | two} */
    record Filtered(Expr subject, List<Invocation> filters) implements Expr {}

    /** {@code name(key=value)} */
    record FunctionCall(Invocation function) implements Expr {}

    /** {@code namespace::name(key=value)} */
    record MacroCall(String namespace, Invocation macro) implements Expr {}

    /** The name of a filter, function or macro, with its arguments in their written order. */
    record Invocation(String name, Map<String, Expr> arguments, int offset) {}
}
