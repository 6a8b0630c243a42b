package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.Map;
import java.util.Optional;

/** The arguments of one use of a filter or function, and the words for refusing them. */
public final class Call {
    private final String callee;
    private final Map<String, Value> arguments;

    /** @param callee how a sentence starts that speaks of it: {@code The filter "upper"} */
    public Call(String callee, Map<String, Value> arguments) {
        this.callee = callee;
        this.arguments = arguments;
    }

    public Optional<Value> find(String name) {
        return Optional.ofNullable(arguments.get(name));
    }

    public Value value(String name) {
        return find(name).orElseThrow(() -> refusal("needs the argument \"" + name + "\"."));
    }

    public String text(String name) {
        if (value(name) instanceof Value.Text text) {
            return text.value();
        }
        throw wrong(name, "a text");
    }

    public String text(String name, String byDefault) {
        return arguments.containsKey(name) ? text(name) : byDefault;
    }

    /** A text in which {@code \n} and {@code \t} stand for a line break and a tab, as strings have no escapes. */
    String separator(String name) {
        return text(name).replace("\\n", "\n").replace("\\t", "\t");
    }

    /** False unless it is given. */
    public boolean flag(String name) {
        if (arguments.getOrDefault(name, Value.FALSE) instanceof Value.Bool flag) {
            return flag.value();
        }
        throw wrong(name, "true or false");
    }

    public long integer(String name) {
        return Calculator.whole(value(name)).orElseThrow(() -> wrong(name, "an integer"));
    }

    public long integer(String name, long byDefault) {
        return arguments.containsKey(name) ? integer(name) : byDefault;
    }

    /** An integer that is not negative. */
    long count(String name) {
        long count = integer(name);
        if (count < 0) {
            throw wrong(name, "0 or more");
        }
        return count;
    }

    long count(String name, long byDefault) {
        return arguments.containsKey(name) ? count(name) : byDefault;
    }

    double number(String name, double byDefault) {
        if (arguments.getOrDefault(name, Value.of(byDefault)) instanceof Value.Numeric number) {
            return number.toDouble();
        }
        throw wrong(name, "a number");
    }

    /** The filtered value, which must be a text. */
    public String asText(Value value) {
        if (value instanceof Value.Text text) {
            return text.value();
        }
        throw needs("a text", value);
    }

    public Value.Numeric asNumber(Value value) {
        return Calculator.number(callee, value);
    }

    public Sequence asSequence(Value value) {
        if (value instanceof Sequence sequence) {
            return sequence;
        }
        throw needs("a list", value);
    }

    public Misuse needs(String wanted, Value given) {
        return Misuse.needs(callee, wanted, given);
    }

    /** Ends a sentence whose subject is the filter or function. */
    public Misuse refusal(String predicate) {
        return new Misuse(callee + " " + predicate);
    }

    Misuse wrong(String name, String wanted) {
        return needs(wanted + " for \"" + name + "\"", value(name));
    }
}
