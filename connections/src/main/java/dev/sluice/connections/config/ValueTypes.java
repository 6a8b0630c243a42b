package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.Spliced;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The types that arguments are declared with. */
public final class ValueTypes {
    public static final ValueType<String> TEXT = single("text", text -> text);
    /** Text in which {@code {{ … }}} is not replaced. */
    public static final ValueType<String> VERBATIM_TEXT = verbatim("text", text -> text);

    public static final ValueType<Boolean> BOOLEAN = single("boolean", ValueTypes::parseBoolean);
    public static final ValueType<Duration> DURATION = single("duration", Durations::parse);
    public static final ValueType<Duration> POSITIVE_DURATION = DURATION.map(ValueTypes::positive);
    public static final ValueType<Long> SIZE = single("size", Sizes::parse);

    /** Any value, left as it was written. */
    public static final ValueType<Node> ANY =
            new ValueType<>(new Shape.Single("any"), (node, reading) -> Optional.of(node));

    private ValueTypes() {}

    /** A scalar that {@code parse} understands, or refuses with an {@link InvalidException}. */
    public static <T> ValueType<T> single(String typeName, Function<String, T> parse) {
        return singleIn(typeName, (text, reading) -> parse.apply(text));
    }

    /** As {@link #single}, for a scalar that is checked against its surroundings. */
    public static <T> ValueType<T> singleIn(String typeName, BiFunction<String, Reading, T> parse) {
        return spliced(typeName, (text, reading) -> {
            try {
                return parse.apply(text.text(), reading);
            } catch (InvalidException refusal) {
                throw text.awaitsValues() ? needsConstant(text, refusal) : refusal;
            }
        });
    }

    private static InvalidException needsConstant(Spliced text, InvalidException refusal) {
        return new InvalidException(
                "\"" + text.written() + "\" has no value before the run, and this argument needs one. Use a constant"
                        + " of \"values\": results and loop items go only into text, paths and URIs.",
                refusal);
    }

    /** A scalar with a syntax of its own, in which the values that were put into it must not count. */
    public static <T> ValueType<T> spliced(String typeName, BiFunction<Spliced, Reading, T> parse) {
        return scalar(typeName, (node, reading) -> parse.apply(reading.splicer().splice(node), reading));
    }

    /** A scalar that is left as it was written, such as a template or an expression. */
    public static <T> ValueType<T> verbatim(String typeName, Function<String, T> parse) {
        return scalar(typeName, (node, reading) -> parse.apply(node.text()));
    }

    private static <T> ValueType<T> scalar(String typeName, BiFunction<Node.Scalar, Reading, T> parse) {
        return new ValueType<>(new Shape.Single(typeName), (node, reading) -> {
            if (node instanceof Node.Scalar scalar) {
                return reading.problems().attempt(node.position(), () -> parse.apply(scalar, reading));
            }
            return mismatch(node, "a single value (" + typeName + ")", reading);
        });
    }

    public static ValueType<Integer> integerFrom(int least) {
        return single("integer", text -> parseInteger(text, least));
    }

    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(type, Map.of());
    }

    /** One of an enum's constants, or of their other spellings. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type, Map<String, E> aliases) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(Spelling::of).toList();
        Map<String, E> byFoldedName = new HashMap<>();
        Map<String, String> aliasWords = new TreeMap<>();
        for (E constant : type.getEnumConstants()) {
            byFoldedName.put(Spelling.fold(constant.name()), constant);
        }
        aliases.forEach((alias, constant) -> {
            byFoldedName.put(Spelling.fold(alias), constant);
            aliasWords.put(alias, Spelling.of(constant));
        });
        ValueType<E> parsed = single(
                String.join(", ", words),
                text -> Optional.ofNullable(byFoldedName.get(Spelling.fold(text)))
                        .orElseThrow(() -> new InvalidException(Spelling.unknown("value", text, words))));
        return new ValueType<>(new Shape.Choice(words, aliasWords), parsed.reader());
    }

    /** A list. One item may be written without the list around it. */
    public static <T> ValueType<List<T>> listOf(ValueType<T> item) {
        return new ValueType<>(new Shape.ListOf(item.shape()), (node, reading) -> {
            List<Node> nodes = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
            List<T> values = new ArrayList<>();
            nodes.forEach(each -> item.read(each, reading).ifPresent(values::add));
            return values.size() == nodes.size() ? Optional.of(List.copyOf(values)) : Optional.empty();
        });
    }

    /** A map in its written order, whose keys are the user's and so are taken as they are. */
    public static <T> ValueType<Map<String, T>> mapOf(ValueType<T> value) {
        return new ValueType<>(new Shape.MapOf(value.shape()), (node, reading) -> {
            if (!(node instanceof Node.Mapping mapping)) {
                return mismatch(node, "a map", reading);
            }
            Set<String> keys = new HashSet<>();
            Map<String, T> values = new LinkedHashMap<>();
            for (Node.Entry entry : mapping.entries()) {
                String key = entry.key().text();
                if (!keys.add(key)) {
                    reading.problems().error(entry.key().position(), ArgumentSpec.repeated(key));
                }
                value.read(entry.value(), reading).ifPresent(read -> values.put(key, read));
            }
            boolean whole = values.size() == mapping.entries().size();
            return whole ? Optional.of(Collections.unmodifiableMap(values)) : Optional.empty();
        });
    }

    /** A map of declared keys; {@link ValueType#map} makes a record of it. */
    public static ValueType<Arguments> group(ArgumentSpec spec) {
        return new ValueType<>(new Shape.Group(spec), spec::read);
    }

    /** A scalar is read as the short form, and anything else as the long one. */
    public static <T> ValueType<T> either(ValueType<T> shortForm, ValueType<T> longForm) {
        return new ValueType<>(
                new Shape.Either(shortForm.shape(), longForm.shape()),
                (node, reading) -> (node instanceof Node.Scalar ? shortForm : longForm).read(node, reading));
    }

    static <T> Optional<T> mismatch(Node node, String expected, Reading reading) {
        reading.problems().error(node.position(), "Expected " + expected + ", but found " + node.description() + ".");
        return Optional.empty();
    }

    private static boolean parseBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw new InvalidException("\"" + text + "\" is not a boolean. Write true or false.");
        };
    }

    private static int parseInteger(String text, int least) {
        String refusal = "\"" + text + "\" is not a whole number from " + least + " to " + Integer.MAX_VALUE + ".";
        try {
            int value = Integer.parseInt(text);
            if (value < least) {
                throw new InvalidException(refusal);
            }
            return value;
        } catch (NumberFormatException notANumber) {
            throw new InvalidException(refusal, notANumber);
        }
    }

    private static Duration positive(Duration duration) {
        if (duration.isZero()) {
            throw new InvalidException("This duration must be longer than zero.");
        }
        return duration;
    }
}
