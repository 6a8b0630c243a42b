package dev.sluice.operations.tera.syntax;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.tera.syntax.Token.Kind;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads expressions by recursive descent. The methods go from the loosest rank to the tightest. */
public final class ExpressionParser {
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=", "in");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "in", "is");
    private static final Map<String, Value> CONSTANTS = Map.of(
            "true", Value.TRUE, "True", Value.TRUE, "false", Value.FALSE, "False", Value.FALSE, "null", Value.NULL);

    private final Tokens tokens;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Reads a text that is one expression, with no delimiters around it. */
    public static Expr parse(SourceText source) {
        Tokens tokens = Lexer.expression(source);
        Expr expression = new ExpressionParser(tokens).expression();
        tokens.expect(Kind.END, "an operator or the end");
        return expression;
    }

    Expr expression() {
        return tokens.nested(() -> chain("or", this::conjunction, Expr.Or::new));
    }

    private Expr conjunction() {
        return chain("and", this::negation, Expr.And::new);
    }

    private Expr negation() {
        return tokens.accept("not") ? new Expr.Not(comparison()) : comparison();
    }

    private Expr comparison() {
        Expr left = sum(this::filtered);
        if (tokens.accept("not")) {
            tokens.expect("in");
            return new Expr.Not(new Expr.Comparison(left, "in", sum(this::filtered)));
        }
        if (COMPARISONS.stream().anyMatch(tokens.peek()::is)) {
            return new Expr.Comparison(left, tokens.next().text(), sum(this::filtered));
        }
        return left;
    }

    /** A filter takes all the arithmetic to its left, and what it gives may be an operand in turn. */
    private Expr filtered() {
        Expr subject = sum(() -> chain("~", this::tested, Expr.Concatenation::new));
        List<Expr.Invocation> filters = new ArrayList<>();
        while (tokens.accept("|")) {
            filters.add(invocation("the name of a filter"));
        }
        if (filters.isEmpty()) {
            return subject;
        } else if (tokens.peek().is("~") || tokens.peek().is("is")) {
            throw tokens.mistake(
                    tokens.peek(),
                    tokens.peek().description() + " cannot follow a filter. Put the filtered value in parentheses.");
        }
        return new Expr.Filtered(subject, List.copyOf(filters));
    }

    private Expr sum(Supplier<Expr> operand) {
        return calculation(List.of("+", "-"), () -> calculation(List.of("*", "/", "%"), operand));
    }

    private Expr calculation(List<String> operators, Supplier<Expr> operand) {
        Expr first = operand.get();
        List<Expr.Term> rest = new ArrayList<>();
        while (operators.stream().anyMatch(tokens.peek()::is)) {
            rest.add(new Expr.Term(tokens.next().text().charAt(0), operand.get()));
        }
        return rest.isEmpty() ? first : new Expr.Calculation(first, List.copyOf(rest));
    }

    private Expr chain(String operator, Supplier<Expr> operand, Function<List<Expr>, Expr> node) {
        List<Expr> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (tokens.accept(operator));
        return operands.size() == 1 ? operands.get(0) : node.apply(List.copyOf(operands));
    }

    private Expr tested() {
        Expr subject = primary();
        if (!tokens.accept("is")) {
            return subject;
        }
        boolean negated = tokens.accept("not");
        Token name = tokens.expect(Kind.NAME, "the name of a test");
        List<Expr> arguments = tokens.accept("(") ? tokens.commaSeparated(")", this::expression) : List.of();
        Expr test = new Expr.Is(subject, name.text(), arguments, name.offset());
        return negated ? new Expr.Not(test) : test;
    }

    private Expr primary() {
        if (tokens.accept("(")) {
            Expr inner = expression();
            tokens.expect(")");
            return inner;
        } else if (tokens.accept("[")) {
            return new Expr.ListOf(tokens.commaSeparated("]", this::expression));
        } else if (!atName()) {
            return new Expr.Literal(literal());
        } else if (tokens.peek(1).is("(")) {
            return new Expr.FunctionCall(invocation("the name of a function"));
        } else if (tokens.peek(1).is("::")) {
            String namespace = tokens.next().text();
            tokens.expect("::");
            if (!tokens.peek(1).is("(")) {
                throw tokens.unexpected("the name of a macro, with parentheses");
            }
            return new Expr.MacroCall(namespace, invocation("the name of a macro"));
        }
        return lookup();
    }

    private boolean atName() {
        Token token = tokens.peek();
        return token.kind() == Kind.NAME && !KEYWORDS.contains(token.text()) && !CONSTANTS.containsKey(token.text());
    }

    private Expr lookup() {
        Token name = tokens.next();
        List<Expr> keys = new ArrayList<>();
        while (true) {
            if (tokens.accept(".")) {
                Token key = tokens.expect(Kind.NAME, "a key behind the dot");
                keys.add(new Expr.Literal(Value.of(key.text())));
            } else if (tokens.accept("[")) {
                keys.add(atName() ? tokens.nested(this::lookup) : new Expr.Literal(literal()));
                tokens.expect("]");
            } else {
                return new Expr.Lookup(name.text(), List.copyOf(keys), name.offset());
            }
        }
    }

    Value literal() {
        Token token = tokens.peek();
        if (token.kind() == Kind.STRING) {
            return Value.of(tokens.next().text());
        } else if (token.kind() == Kind.NAME && CONSTANTS.containsKey(token.text())) {
            return requireNonNull(CONSTANTS.get(tokens.next().text()));
        } else if (tokens.accept("-")) {
            return number("-", tokens.expect(Kind.NUMBER, "digits behind the minus (to negate x, write 0 - x)"));
        }
        return number("", tokens.expect(Kind.NUMBER, "a value"));
    }

    private Value number(String sign, Token digits) {
        String text = sign + digits.text();
        try {
            return text.contains(".") ? Value.of(Double.parseDouble(text)) : Value.of(Long.parseLong(text));
        } catch (NumberFormatException tooLarge) {
            throw tokens.mistake(digits, "This integer does not fit in 64 bits.");
        }
    }

    Expr.Invocation invocation(String wanted) {
        Token name = tokens.expect(Kind.NAME, wanted);
        Map<String, Expr> arguments = new LinkedHashMap<>();
        if (tokens.accept("(")) {
            tokens.commaSeparated(")", this::argument)
                    .forEach(argument -> arguments.put(argument.getKey(), argument.getValue()));
        }
        return new Expr.Invocation(name.text(), Collections.unmodifiableMap(arguments), name.offset());
    }

    private Map.Entry<String, Expr> argument() {
        if (tokens.peek().kind() != Kind.NAME || !tokens.peek(1).is("=")) {
            throw tokens.unexpected("an argument as name=value");
        }
        String name = tokens.next().text();
        tokens.expect("=");
        return Map.entry(name, expression());
    }
}
