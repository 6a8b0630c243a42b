package dev.sluice.operations.tera.eval;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.tera.eval.Action.Flow;
import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.tera.syntax.Expr;
import dev.sluice.operations.tera.syntax.Statement;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns one template's statements into actions. */
final class StatementCompiler {
    private final CompiledTemplate template;
    private final Linker linker;
    private final Reads reads;
    private final ExpressionCompiler expressions;

    StatementCompiler(CompiledTemplate template, Linker linker, Library library, Reads reads) {
        this.template = template;
        this.linker = linker;
        this.reads = reads;
        this.expressions =
                new ExpressionCompiler(template.source(), library, reads, call -> linker.macro(template, call));
    }

    /** @param depth how many nodes lie above these in their template, block or macro */
    Action body(List<Statement> statements, int depth) {
        Action[] actions = new Action[statements.size()];
        Arrays.setAll(actions, index -> compile(statements.get(index), depth + 1));
        return frame -> {
            int index = 0;
            try {
                for (; index < actions.length; index++) {
                    Flow flow = actions[index].run(frame);
                    if (flow != Flow.ONWARD) {
                        return flow;
                    }
                }
                return Flow.ONWARD;
            } catch (Misuse misuse) {
                throw site(statements.get(index).offset()).failure(misuse);
            }
        };
    }

    private Action compile(Statement statement, int depth) {
        if (statement instanceof Statement.Verbatim verbatim) {
            return verbatim(verbatim.text());
        } else if (statement instanceof Statement.Print print) {
            return print(print.value(), depth);
        } else if (statement instanceof Statement.Assign assign) {
            return assign(assign, depth);
        } else if (statement instanceof Statement.If conditional) {
            return conditional(conditional, depth);
        } else if (statement instanceof Statement.For loop) {
            return loop(loop, depth);
        } else if (statement instanceof Statement.FilterBlock block) {
            return filterBlock(block, depth);
        } else if (statement instanceof Statement.Block block) {
            return block(block.name(), depth);
        } else if (statement instanceof Statement.Super call) {
            return parentBlock(call, depth);
        } else if (statement instanceof Statement.Include include) {
            return include(include, depth);
        }
        Flow jump = statement instanceof Statement.Break ? Flow.BREAK : Flow.CONTINUE;
        return frame -> jump;
    }

    private static Action verbatim(String text) {
        return frame -> {
            frame.rendering().sink().literal(text);
            return Flow.ONWARD;
        };
    }

    private Action print(Expr expr, int depth) {
        if (expr instanceof Expr.MacroCall call) {
            return expressions.macroCall(call, depth);
        }
        Formula formula = expressions.compile(expr, depth);
        boolean safe = expr instanceof Expr.Filtered filtered
                && Library.SAFE.equals(
                        filtered.filters().get(filtered.filters().size() - 1).name());
        return frame -> {
            Value value = formula.evaluate(frame);
            frame.rendering().sink().value(value, safe);
            return Flow.ONWARD;
        };
    }

    private Action assign(Statement.Assign assign, int depth) {
        Formula value = expressions.compile(assign.value(), depth);
        reads.bind(assign.name());
        return frame -> {
            Frame target = assign.global() ? frame.global() : frame;
            target.set(assign.name(), value.evaluate(frame));
            return Flow.ONWARD;
        };
    }

    private Action conditional(Statement.If conditional, int depth) {
        List<Branch> branches = new ArrayList<>();
        for (Statement.Branch branch : conditional.branches()) {
            Formula condition = expressions.compile(branch.condition(), depth);
            branches.add(new Branch(condition, body(branch.body(), depth), site(branch.offset())));
        }
        Action otherwise = body(conditional.otherwise(), depth);
        return frame -> {
            for (Branch branch : branches) {
                if (branch.applies(frame)) {
                    return branch.body().run(frame);
                }
            }
            return otherwise.run(frame);
        };
    }

    private Action loop(Statement.For loop, int depth) {
        Formula items = expressions.compile(loop.items(), depth);
        List<String> names = List.of(loop.item(), loop.key().orElse(loop.item()), LoopFrame.LOOP);
        Action body = reads.within(names, () -> body(loop.body(), depth));
        return new Loop(loop, items, body, body(loop.otherwise(), depth));
    }

    private Action filterBlock(Statement.FilterBlock block, int depth) {
        Action body = body(block.body(), depth);
        if (block.filter().name().equals(Library.SAFE)) {
            return body;
        }
        FilterChain.Link filter = expressions.filter(block.filter(), depth);
        return frame -> {
            Value result = filter.apply(frame.rendering().capture(body, frame), frame);
            frame.rendering().sink().filtered(result);
            return Flow.ONWARD;
        };
    }

    private static Action block(String name, int depth) {
        return frame -> {
            frame.rendering().call(requireNonNull(frame.blocks().get(name)), frame, depth);
            return Flow.ONWARD;
        };
    }

    private Action parentBlock(Statement.Super call, int depth) {
        Action inherited = linker.inheritedBlock(template, call);
        return frame -> {
            frame.rendering().call(inherited, frame, depth);
            return Flow.ONWARD;
        };
    }

    /** An included template sees the names around it, but what it sets stays inside it. */
    private Action include(Statement.Include include, int depth) {
        Optional<CompiledTemplate> found = linker.included(template, include);
        if (found.isEmpty()) {
            return frame -> Flow.ONWARD;
        }
        CompiledTemplate included = found.get();
        return frame -> {
            included.include(frame, depth);
            return Flow.ONWARD;
        };
    }

    private Site site(int offset) {
        return new Site(template.source(), offset);
    }

    private record Branch(Formula condition, Action body, Site site) {
        boolean applies(Frame frame) {
            try {
                return condition.holds(frame);
            } catch (Misuse misuse) {
                throw site.failure(misuse);
            }
        }
    }
}
