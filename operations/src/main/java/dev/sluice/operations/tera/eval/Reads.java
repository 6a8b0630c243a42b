package dev.sluice.operations.tera.eval;

import dev.sluice.operations.tera.syntax.Expr;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers the paths that a source reads from the caller's scope, as it is compiled. */
final class Reads {
    private final Set<String> paths = new LinkedHashSet<>();
    private final Set<String> locals = new HashSet<>();

    /** Notes a path as far as its keys are written out. */
    void add(Expr.Lookup lookup) {
        if (locals.contains(lookup.name())) {
            return;
        }
        StringBuilder path = new StringBuilder(lookup.name());
        for (Expr key : lookup.keys()) {
            if (!(key instanceof Expr.Literal literal) || literal.value().text().contains(".")) {
                break;
            }
            path.append('.').append(literal.value().text());
        }
        paths.add(path.toString());
    }

    /** From here on, this name is the template's own. */
    void bind(String name) {
        locals.add(name);
    }

    /** Compiles a body in which these names are the template's own. */
    Action within(Collection<String> names, Supplier<Action> compile) {
        List<String> added =
                names.stream().filter(name -> !locals.contains(name)).toList();
        locals.addAll(added);
        Action body = compile.get();
        added.forEach(locals::remove);
        return body;
    }

    List<String> paths() {
        return List.copyOf(paths);
    }
}
