package dev.sluice.operations.enrich;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.common.Compiled;
import dev.sluice.operations.spi.common.ExpressionTypes;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The kinds of {@code data-supplier}. */
final class Suppliers {
    private static final Argument<Optional<String>> ATTRIBUTE = Argument.of(
                    "attribute",
                    ValueTypes.TEXT,
                    "For `meta`: an attribute of the input, or the number of a glob group.")
            .optional();
    private static final Argument<Long> START = Argument.of(
                    "start",
                    ValueTypes.single("integer", Suppliers::wholeNumber),
                    "For `sequence`: the value of each input's first record.")
            .defaultsTo("1");
    private static final Argument<Long> STEP = Argument.of(
                    "step",
                    ValueTypes.single("integer", Suppliers::wholeNumber),
                    "For `sequence`: what each record adds.")
            .defaultsTo("1");
    private static final Argument<String> EXPRESSION = Argument.of(
                    "expression",
                    ExpressionTypes.EXPRESSION,
                    "For `expression`: over the record's columns, those added before this one, and the store.")
            .orElse("", "");
    private static final ArgumentSpec OWN = ArgumentSpec.of(ATTRIBUTE, START, STEP, EXPRESSION);

    private static final Argument<Kind> TYPE =
            Argument.of("type", ValueTypes.choice(Kind.class), "Its kind.").required();
    private static final Argument<Arguments> ARGUMENTS = Argument.of(
                    "arguments", ValueTypes.group(OWN), "Those of its kind.")
            .aliases("args")
            .orElse(Arguments.none(), "");

    static final ArgumentSpec SPEC = ArgumentSpec.of(TYPE, ARGUMENTS);

    private enum Kind {
        META,
        SEQUENCE,
        EXPRESSION
    }

    private Suppliers() {}

    static AddedColumn.Source of(Arguments supplier, String column, BuildContext context) {
        Arguments given = supplier.get(ARGUMENTS);
        Kind kind = supplier.get(TYPE);
        List<Argument<?>> own = switch (kind) {
            case META -> List.of(ATTRIBUTE);
            case SEQUENCE -> List.of(START, STEP);
            case EXPRESSION -> List.of(EXPRESSION);
        };
        OWN.arguments().stream()
                .filter(argument -> given.isGiven(argument) && !own.contains(argument))
                .forEach(argument ->
                        given.reject(argument, "A " + Spelling.of(kind) + " takes no \"" + argument.name() + "\"."));
        if (kind != Kind.SEQUENCE && !given.isGiven(own.get(0))) {
            throw new InvalidException("The supplier of \"" + column + "\" needs the argument \""
                    + own.get(0).name() + "\".");
        }
        return switch (kind) {
            case META -> meta(given.get(ATTRIBUTE).orElseThrow(), context.formats());
            case SEQUENCE -> sequence(given.get(START), given.get(STEP));
            case EXPRESSION -> new Computed(Compiled.unchecked(given, EXPRESSION, "the column " + column, context));
        };
    }

    private static AddedColumn.Source meta(String name, Formats formats) {
        Function<Resource, Optional<?>> attribute;
        if (name.matches("[0-9]")) {
            attribute = input -> Attribute.groupsOf(input).find(name);
        } else {
            List<String> known =
                    Attributes.keys(formats).stream().map(Attributes.Key::name).toList();
            Attributes.Key key = Attributes.named(name, formats)
                    .orElseThrow(() -> new InvalidException(Spelling.unknown("attribute", name, known)));
            attribute = input -> new Attributes(input).get(key);
        }
        return input -> {
            Value value = Value.ofCell(attribute.apply(input).orElse(null));
            return record -> value;
        };
    }

    /** It counts as a decimal, so that going past the largest integer is for the column's type to refuse. */
    private static AddedColumn.Source sequence(long start, long step) {
        return input -> {
            AtomicLong taken = new AtomicLong();
            return record -> Value.of(BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(taken.getAndIncrement()))
                    .add(BigDecimal.valueOf(start)));
        };
    }

    private static long wholeNumber(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException notANumber) {
            throw new InvalidException("\"" + text + "\" is not a whole number.", notANumber);
        }
    }

    private record Computed(Expression expression) implements AddedColumn.Source {
        @Override
        public AddedColumn.Values open(Resource input) {
            return expression::evaluate;
        }

        @Override
        public boolean readsRecord() {
            return true;
        }
    }
}
