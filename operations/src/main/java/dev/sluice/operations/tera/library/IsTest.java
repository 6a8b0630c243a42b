package dev.sluice.operations.tera.library;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.sluice.connections.data.Values;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test, as in {@code x is odd}. Each place in a template has its own, so that a pattern is compiled once. */
public final class IsTest {
    private static final List<String> WITHOUT_ARGUMENT =
            List.of("defined", "undefined", "none", "string", "number", "iterable", "object", "odd", "even");
    private static final List<String> WITH_ARGUMENT =
            List.of("divisibleby", "starting_with", "ending_with", "containing", "matching");
    private static final int LONGEST_PATTERN = 2000;

    private final String name;
    private final String who;
    private volatile @Nullable Pattern lastPattern;

    /** @param name one of {@link #names} */
    public IsTest(String name) {
        this.name = name;
        this.who = "The test \"" + name + "\"";
    }

    public static List<String> names() {
        return Stream.concat(WITHOUT_ARGUMENT.stream(), WITH_ARGUMENT.stream()).toList();
    }

    public boolean takesArgument() {
        return WITH_ARGUMENT.contains(name);
    }

    /** What it says of a name that is not defined; empty if that is an error. */
    public Optional<Boolean> ofUndefined() {
        return switch (name) {
            case "defined" -> Optional.of(false);
            case "undefined", "none" -> Optional.of(true);
            default -> Optional.empty();
        };
    }

    /** Tests a value. The argument is passed over unless it {@link #takesArgument}. */
    public boolean holds(Value value, Value argument) {
        return switch (name) {
            case "defined" -> true;
            case "undefined" -> false;
            case "none" -> value instanceof Value.Null;
            case "string" -> value instanceof Value.Text;
            case "number" -> value instanceof Value.Numeric;
            case "iterable" -> value instanceof Sequence || value instanceof MapValue;
            case "object" -> value instanceof MapValue;
            case "odd" -> !isDivisible(value, Value.of(2));
            case "even" -> isDivisible(value, Value.of(2));
            case "divisibleby" -> isDivisible(value, argument);
            case "starting_with" -> text(value).startsWith(text(argument));
            case "ending_with" -> text(value).endsWith(text(argument));
            case "containing" -> Operators.contains(who, value, argument);
            case "matching" -> matches(text(value), text(argument));
            default -> throw new IllegalStateException("No test is named " + name);
        };
    }

    private boolean isDivisible(Value value, Value divisor) {
        Value.Numeric dividend = Calculator.number(who, value);
        return Calculator.number(who, divisor).isTruthy()
                && Operators.equal(Calculator.calculate(dividend, '%', divisor), Value.of(0));
    }

    private String text(Value value) {
        if (value instanceof Value.Text text) {
            return text.value();
        }
        throw Misuse.needs(who, "a text", value);
    }

    private boolean matches(String text, String regex) {
        try {
            return pattern(regex).matcher(text).find();
        } catch (StackOverflowError tooDeep) {
            // The engine recurses over the pattern, never the text, and offers no limit of its own.
            throw new Misuse(who + " got a pattern that is nested too deeply. Use smaller counts in its repeats.");
        }
    }

    private Pattern pattern(String regex) {
        Pattern pattern = lastPattern;
        if (pattern == null || !pattern.pattern().equals(regex)) {
            pattern = compile(regex);
            lastPattern = pattern;
        }
        return pattern;
    }

    private Pattern compile(String regex) {
        if (regex.length() > LONGEST_PATTERN || RegexSize.of(regex) > LONGEST_PATTERN) {
            throw new Misuse(who + " got a pattern past the limit of " + LONGEST_PATTERN
                    + " characters, with its counted repeats written out.");
        }
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException malformed) {
            throw new Misuse(
                    who + " cannot read the pattern " + Values.quoted(regex) + ": " + malformed.getDescription() + ".");
        }
    }
}
