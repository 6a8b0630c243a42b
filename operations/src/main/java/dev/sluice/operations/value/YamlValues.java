package dev.sluice.operations.value;

import dev.sluice.connections.config.Node;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives YAML its meaning by the core schema of YAML 1.2. */
final class YamlValues {
    /** Longer runs of digits stay text, since reading them takes quadratic time. */
    private static final int LONGEST_NUMBER = 1000;

    private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern OCTAL = Pattern.compile("0o[0-7]+");
    private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9a-fA-F]+");
    private static final Pattern FLOAT = Pattern.compile("[-+]?(\\.[0-9]+|[0-9]+(\\.[0-9]*)?)([eE][-+]?[0-9]+)?");

    private YamlValues() {}

    static Value read(Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.plain() ? plain(scalar.text()) : Value.of(scalar.text());
        } else if (node instanceof Node.Sequence sequence) {
            return new ListValue(sequence.items().stream().map(YamlValues::read).toList());
        } else if (node instanceof Node.Mapping mapping) {
            Map<String, Value> entries = new LinkedHashMap<>();
            mapping.entries().forEach(entry -> entries.put(entry.key().text(), read(entry.value())));
            return MapValue.of(entries);
        }
        return Value.NULL;
    }

    private static Value plain(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> Value.NULL;
            case "true", "True", "TRUE" -> Value.TRUE;
            case "false", "False", "FALSE" -> Value.FALSE;
            case ".nan", ".NaN", ".NAN" -> Value.of(Double.NaN);
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Value.of(Double.POSITIVE_INFINITY);
            case "-.inf", "-.Inf", "-.INF" -> Value.of(Double.NEGATIVE_INFINITY);
            default -> text.length() > LONGEST_NUMBER ? Value.of(text) : numberOrText(text);
        };
    }

    private static Value numberOrText(String text) {
        if (INTEGER.matcher(text).matches()) {
            return integer(new BigInteger(text));
        } else if (OCTAL.matcher(text).matches()) {
            return integer(new BigInteger(text.substring(2), 8));
        } else if (HEXADECIMAL.matcher(text).matches()) {
            return integer(new BigInteger(text.substring(2), 16));
        }
        return FLOAT.matcher(text).matches() ? Value.of(Double.parseDouble(text)) : Value.of(text);
    }

    private static Value integer(BigInteger number) {
        return number.bitLength() < Long.SIZE ? Value.of(number.longValue()) : Value.of(new BigDecimal(number));
    }
}
