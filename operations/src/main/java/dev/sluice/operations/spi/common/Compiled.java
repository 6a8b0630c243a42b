package dev.sluice.operations.spi.common;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.tera.Template;
import java.util.function.Function;

/**
 * Compiles an argument that holds Tera. A mistake, or a name that nothing gives, is reported where the argument stands,
 * and a harmless text takes the place of a wrong one so that the check can go on.
 */
public final class Compiled {

    private Compiled() {}

    /** {@code name} is how messages call it. */
    public static Expression expression(Arguments given, Argument<String> argument, String name, BuildContext context) {
        Expression expression = unchecked(given, argument, name, context);
        context.checkNames(expression.paths(), given.positionOf(argument));
        return expression;
    }

    /** For an expression that reads more than the store, such as the columns of a record. */
    public static Expression unchecked(Arguments given, Argument<String> argument, String name, BuildContext context) {
        return orElse("false", given, argument, text -> context.tera().expression(name, text));
    }

    public static Template text(Arguments given, Argument<String> argument, String name, BuildContext context) {
        Template template = orElse("", given, argument, text -> context.tera().text(name, text));
        context.checkNames(template.paths(), given.positionOf(argument));
        return template;
    }

    private static <T> T orElse(
            String harmless, Arguments given, Argument<String> argument, Function<String, T> compiler) {
        try {
            return compiler.apply(given.get(argument));
        } catch (InvalidException mistake) {
            given.reject(argument, mistake.getMessage());
            return compiler.apply(harmless);
        }
    }
}
