package dev.sluice.operations.tera.eval;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.tera.library.Operators;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks up a name, and then each of its keys. */
final class Variable implements Formula {
    private final String name;
    private final Key[] keys;
    private final Site site;

    /** A key, with its text if the template spells it out. */
    record Key(Formula formula, @Nullable String written) {
        @Nullable
        String find(Frame frame) {
            if (written != null) {
                return written;
            }
            Value key = formula.find(frame);
            return key == null || key instanceof Value.Null ? null : Operators.key(key);
        }
    }

    Variable(String name, List<Key> keys, Site site) {
        this.name = name;
        this.keys = keys.toArray(Key[]::new);
        this.site = site;
    }

    @Override
    public Value evaluate(Frame frame) {
        Value value = find(frame);
        if (value == null) {
            throw site.failure(explainAbsence(frame));
        }
        return value;
    }

    @Override
    public @Nullable Value find(Frame frame) {
        Value value = frame.get(name);
        for (int index = 0; value != null && index < keys.length; index++) {
            String key = keys[index].find(frame);
            value = key == null ? null : Operators.member(value, key);
        }
        return value;
    }

    /** Goes the same way again, to say where it ends. */
    private String explainAbsence(Frame frame) {
        List<String> path = new ArrayList<>(List.of(name));
        for (Key key : keys) {
            path.add(Operators.key(key.formula().evaluate(frame)));
        }
        String undefined = "\"" + String.join(".", path) + "\" is not defined.";
        Value reached = frame.get(name);
        if (reached == null) {
            return undefined + nearest(name, frame.names());
        }
        for (int index = 1; index < path.size(); index++) {
            Value member = Operators.member(reached, path.get(index));
            if (member == null) {
                return undefined + " " + lack(String.join(".", path.subList(0, index)), reached, path.get(index));
            }
            reached = member;
        }
        return undefined;
    }

    private static String lack(String path, Value reached, String key) {
        if (reached instanceof MapValue map) {
            return path + " has no key \"" + key + "\"." + nearest(key, map.names());
        } else if (reached instanceof Sequence sequence) {
            return path + " is " + reached.description() + " of length " + sequence.size() + ", indexed from 0.";
        }
        return path + " is " + reached.description() + ".";
    }

    private static String nearest(String given, Set<String> names) {
        return names.stream()
                .filter(name -> Spelling.near(given, name))
                .findFirst()
                .map(name -> " Did you mean \"" + name + "\"?")
                .orElse("");
    }
}
