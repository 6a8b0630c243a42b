package dev.sluice.connections.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.data.text.Blanks;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses the converter from a column to a type. */
public final class Converters {
    private static final String HEX_PREFIX = "\\x";

    private Converters() {}

    /** The converter belongs to this column of this resource, whose notation it reads. */
    public static Converter between(Column source, ColumnType target) {
        Notation notation = source.notation();
        return switch (target.kind()) {
            case UNTYPED, OTHER -> Values::text;
            case TEXT -> target.isBounded() ? value -> toText(value, target.size()) : Values::text;
            case BOOLEAN -> Converters::toBoolean;
            case INTEGER -> new NumberConverter.ToInteger(notation, target);
            case DECIMAL -> new NumberConverter.ToDecimal(notation, target);
            case FLOAT -> new NumberConverter.ToFloat(notation, target);
            case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> new TimeConverter(notation, target);
            case BINARY -> value -> toBytes(value, target.size());
            case JSON -> source.type().kind() == ColumnType.Kind.JSON ? Values::text : new JsonConverter();
        };
    }

    private static String toText(Object value, int mostCharacters) {
        String text = Values.text(value);
        if (text.length() > mostCharacters) {
            int characters = text.codePointCount(0, text.length());
            if (characters > mostCharacters) {
                throw tooLong(value, characters + " characters", mostCharacters);
            }
        }
        return text;
    }

    private static @Nullable Boolean toBoolean(Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        return switch (Blanks.strip(Values.text(value)).toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "on", "1", "1.0" -> Boolean.TRUE;
            case "false", "f", "no", "n", "off", "0", "0.0" -> Boolean.FALSE;
            case "" -> null;
            default -> throw BadValueException.of(value, "is not a boolean. Write true or false, yes or no, 1 or 0.");
        };
    }

    private static byte[] toBytes(Object value, int mostBytes) {
        byte[] bytes;
        if (value instanceof byte[] given) {
            bytes = given;
        } else if (value instanceof String text) {
            bytes = text.startsWith(HEX_PREFIX) ? fromHex(text) : text.getBytes(UTF_8);
        } else {
            throw BadValueException.of(value, "is neither bytes nor text, and the column is binary.");
        }
        if (bytes.length > mostBytes) {
            throw tooLong(value, bytes.length + " bytes", mostBytes);
        }
        return bytes;
    }

    private static byte[] fromHex(String text) {
        try {
            return HexFormat.of().parseHex(text, HEX_PREFIX.length(), text.length());
        } catch (IllegalArgumentException malformed) {
            throw BadValueException.of(
                    text, "starts as bytes do, but \\x must be followed by pairs of hexadecimal digits.");
        }
    }

    private static BadValueException tooLong(Object value, String length, int most) {
        return BadValueException.of(value, "is too long: it has " + length + ", and the column holds " + most + ".");
    }
}
