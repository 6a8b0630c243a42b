package dev.sluice.operations.tera.eval;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.tera.library.Bounds;
import dev.sluice.operations.tera.library.Calculator;
import dev.sluice.operations.tera.library.Call;
import dev.sluice.operations.tera.library.Filter;
import dev.sluice.operations.tera.library.IsTest;
import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.library.Operators;
import dev.sluice.operations.tera.syntax.Expr;
import dev.sluice.operations.tera.syntax.ParsedTemplate;
import dev.sluice.operations.tera.syntax.SourceText;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Turns expressions into formulas. Filters, tests, functions and macros are looked up here, once. */
final class ExpressionCompiler {
    private static final String CONTEXT_DUMP = "__tera_context";

    private final SourceText source;
    private final Library library;
    private final Reads reads;
    private final Function<Expr.MacroCall, CompiledTemplate.Macro> macros;

    ExpressionCompiler(
            SourceText source, Library library, Reads reads, Function<Expr.MacroCall, CompiledTemplate.Macro> macros) {
        this.source = source;
        this.library = library;
        this.reads = reads;
        this.macros = macros;
    }

    /** @param depth how many nodes lie above this one in its body, which a macro call counts towards the limit */
    Formula compile(Expr expr, int depth) {
        int below = depth + 1;
        if (expr instanceof Expr.Literal literal) {
            Value value = literal.value();
            return frame -> value;
        } else if (expr instanceof Expr.Lookup lookup) {
            return lookup(lookup, below);
        } else if (expr instanceof Expr.ListOf list) {
            return list(compileAll(list.items(), below));
        } else if (expr instanceof Expr.Calculation calculation) {
            return calculation(calculation, below);
        } else if (expr instanceof Expr.Concatenation concatenation) {
            return concatenation(concatenation, below);
        } else if (expr instanceof Expr.Comparison comparison) {
            return comparison(comparison, below);
        } else if (expr instanceof Expr.And and) {
            return shortCircuit(compileAll(and.operands(), below), false);
        } else if (expr instanceof Expr.Or or) {
            return shortCircuit(compileAll(or.operands(), below), true);
        } else if (expr instanceof Expr.Not not) {
            Formula operand = compile(not.operand(), below);
            return frame -> Value.of(!operand.holds(frame));
        } else if (expr instanceof Expr.Is test) {
            return test(test, below);
        } else if (expr instanceof Expr.Filtered filtered) {
            return filtered(filtered, below);
        } else if (expr instanceof Expr.FunctionCall call) {
            return function(call.function(), below);
        }
        Action call = macroCall((Expr.MacroCall) expr, below);
        return frame -> frame.rendering().capture(call, frame);
    }

    /** A call that writes to the sink. The macro sees its arguments and the caller's scope, but no other frame. */
    Action macroCall(Expr.MacroCall call, int depth) {
        CompiledTemplate.Macro macro = macros.apply(call);
        Expr.Invocation invocation = call.macro();
        Map<String, Formula> arguments = new LinkedHashMap<>();
        for (ParsedTemplate.Parameter parameter : macro.parameters()) {
            Expr argument = Optional.ofNullable(invocation.arguments().get(parameter.name()))
                    .or(() -> parameter.byDefault().map(Expr.Literal::new))
                    .orElseThrow(() -> lacks("macro", invocation, parameter.name()));
            arguments.put(parameter.name(), compile(argument, depth + 1));
        }
        return frame -> {
            Frame inner = Frame.fresh(frame.rendering());
            arguments.forEach((name, argument) -> inner.set(name, argument.evaluate(frame)));
            frame.rendering().call(macro.body(), inner, depth + 1);
            return Action.Flow.ONWARD;
        };
    }

    FilterChain.Link filter(Expr.Invocation invocation, int depth) {
        Filter filter = known("filter", invocation, library.filters());
        return new FilterChain.Link(filter, call("filter", invocation, depth));
    }

    private List<Formula> compileAll(List<Expr> exprs, int depth) {
        List<Formula> formulas = new ArrayList<>();
        for (Expr expr : exprs) {
            formulas.add(compile(expr, depth));
        }
        return formulas;
    }

    private Formula lookup(Expr.Lookup lookup, int depth) {
        if (lookup.name().equals(CONTEXT_DUMP)) {
            return ExpressionCompiler::dump;
        }
        reads.add(lookup);
        List<Variable.Key> keys = new ArrayList<>();
        for (Expr key : lookup.keys()) {
            String written = key instanceof Expr.Literal literal && literal.value() instanceof Value.Text text
                    ? text.value()
                    : null;
            keys.add(new Variable.Key(compile(key, depth), written));
        }
        return new Variable(lookup.name(), keys, new Site(source, lookup.offset()));
    }

    private static Value dump(Frame frame) {
        Map<String, Value> all = new LinkedHashMap<>();
        frame.names().forEach(name -> all.put(name, Objects.requireNonNullElse(frame.get(name), Value.NULL)));
        return Bounds.text(out -> ValueWriter.prettyJson(MapValue.of(all), out));
    }

    private static Formula list(List<Formula> items) {
        return frame -> {
            List<Value> values = new ArrayList<>(items.size());
            for (Formula item : items) {
                values.add(Bounds.nestable(item.evaluate(frame)));
            }
            return new ListValue(values);
        };
    }

    private Formula calculation(Expr.Calculation calculation, int depth) {
        Formula first = compile(calculation.first(), depth);
        List<Expr.Term> terms = calculation.rest();
        List<Formula> operands =
                compileAll(terms.stream().map(Expr.Term::operand).toList(), depth);
        return frame -> {
            Value result = first.evaluate(frame);
            for (int index = 0; index < terms.size(); index++) {
                Value operand = operands.get(index).evaluate(frame);
                result = Calculator.calculate(result, terms.get(index).operator(), operand);
            }
            return result;
        };
    }

    private Formula concatenation(Expr.Concatenation concatenation, int depth) {
        List<Formula> parts = new ArrayList<>();
        for (Expr part : concatenation.parts()) {
            // Tera joins a number that is written out as it would print it.
            if (part instanceof Expr.Literal literal && literal.value() instanceof Value.Numeric number) {
                parts.add(compile(new Expr.Literal(Value.of(number.text())), depth));
            } else {
                parts.add(compile(part, depth));
            }
        }
        return frame -> Bounds.text(out -> {
            for (Formula part : parts) {
                out.accept(Operators.concatenated(part.evaluate(frame)));
            }
        });
    }

    private Formula comparison(Expr.Comparison comparison, int depth) {
        Formula left = compile(comparison.left(), depth);
        Formula right = compile(comparison.right(), depth);
        BiPredicate<Value, Value> operator = Operators.comparison(comparison.operator());
        return frame -> Value.of(operator.test(left.evaluate(frame), right.evaluate(frame)));
    }

    /** Stops at the first operand that is {@code decisive}: true for {@code or}, false for {@code and}. */
    private static Formula shortCircuit(List<Formula> operands, boolean decisive) {
        return frame -> {
            for (Formula operand : operands) {
                if (operand.holds(frame) == decisive) {
                    return Value.of(decisive);
                }
            }
            return Value.of(!decisive);
        };
    }

    private Formula test(Expr.Is syntax, int depth) {
        if (!IsTest.names().contains(syntax.name())) {
            throw source.mistake(syntax.offset(), Spelling.unknown("test", syntax.name(), IsTest.names()));
        }
        IsTest test = new IsTest(syntax.name());
        if (syntax.arguments().size() != (test.takesArgument() ? 1 : 0)) {
            String wanted = test.takesArgument() ? "one argument" : "no argument";
            throw source.mistake(syntax.offset(), "The test \"" + syntax.name() + "\" takes " + wanted + ".");
        }
        Formula subject = compile(syntax.subject(), depth);
        Formula argument = test.takesArgument() ? compile(syntax.arguments().get(0), depth) : frame -> Value.NULL;
        Optional<Boolean> ofUndefined = test.ofUndefined();
        return frame -> {
            Value value = ofUndefined.isPresent() ? subject.find(frame) : subject.evaluate(frame);
            return Value.of(value == null ? ofUndefined.orElseThrow() : test.holds(value, argument.evaluate(frame)));
        };
    }

    private Formula filtered(Expr.Filtered filtered, int depth) {
        Formula subject = compile(filtered.subject(), depth);
        List<Expr.Invocation> filters = filtered.filters();
        if (filters.get(0).name().equals(Library.DEFAULT)) {
            subject = orDefault(subject, filters.get(0), depth);
            filters = filters.subList(1, filters.size());
        }
        List<FilterChain.Link> links = new ArrayList<>();
        for (Expr.Invocation filter : filters) {
            links.add(filter(filter, depth));
        }
        return new FilterChain(subject, links);
    }

    private Formula orDefault(Formula subject, Expr.Invocation filter, int depth) {
        Expr given = filter.arguments().get("value");
        if (given == null) {
            throw lacks("filter", filter, "value");
        }
        Formula byDefault = compile(given, depth);
        return frame -> {
            Value value = subject.find(frame);
            return value == null || value instanceof Value.Null ? byDefault.evaluate(frame) : value;
        };
    }

    private Formula function(Expr.Invocation invocation, int depth) {
        Function<Call, Value> function = known("function", invocation, library.functions());
        Function<Frame, Call> call = call("function", invocation, depth);
        return frame -> function.apply(call.apply(frame));
    }

    /** Arguments that are all written out, as most are, are gathered once. */
    private Function<Frame, Call> call(String kind, Expr.Invocation invocation, int depth) {
        String callee = "The " + kind + " \"" + invocation.name() + "\"";
        Map<String, Value> constants = new HashMap<>();
        Map<String, Formula> others = new LinkedHashMap<>();
        invocation.arguments().forEach((name, argument) -> {
            if (argument instanceof Expr.Literal literal) {
                constants.put(name, literal.value());
            } else {
                others.put(name, compile(argument, depth + 1));
            }
        });
        if (others.isEmpty()) {
            Call constant = new Call(callee, constants);
            return frame -> constant;
        }
        return frame -> {
            Map<String, Value> values = new HashMap<>(constants);
            others.forEach((name, argument) -> values.put(name, argument.evaluate(frame)));
            return new Call(callee, values);
        };
    }

    private <T> T known(String kind, Expr.Invocation invocation, Map<String, T> all) {
        T found = all.get(invocation.name());
        if (found == null) {
            throw source.mistake(invocation.offset(), Spelling.unknown(kind, invocation.name(), all.keySet()));
        }
        return found;
    }

    private TeraSyntaxException lacks(String kind, Expr.Invocation invocation, String argument) {
        return source.mistake(
                invocation.offset(),
                "The " + kind + " \"" + invocation.name() + "\" needs the argument \"" + argument + "\".");
    }
}
