package dev.sluice.connections.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.TextAttributes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the values of a topic are. Either way a message becomes a line of JSON Lines, and is read as one. */
public enum ValueFormat {
    /** Each key of the object is a column. A message with no value has no line. */
    JSON,
    /** The columns are {@code key} and {@code value}. */
    TEXT;

    /** Empty for a type that messages are not read as. */
    public static Optional<ValueFormat> of(MediaType type) {
        if (type.equals(MediaType.TEXT)) {
            return Optional.of(TEXT);
        }
        return Set.of("json", "jsonl").contains(type.subtype()) ? Optional.of(JSON) : Optional.empty();
    }

    /** What the message looks like. */
    static ValueFormat guess(byte[] value) {
        return new String(value, UTF_8).stripLeading().startsWith("{") ? JSON : TEXT;
    }

    /** The attributes with which its lines are read, given those of a {@code data-def}. */
    public Arguments attributes(Arguments declared) {
        Arguments inUtf8 = declared.with(TextAttributes.CHARACTER_SET, Optional.of(UTF_8));
        return this == TEXT ? inUtf8.with(TextAttributes.INFER_TYPES, false) : inUtf8;
    }

    /** Adds the message's line, if it has one. Bytes that are not UTF-8 stay as they are. */
    public void writeLine(Message message, ByteArrayOutputStream out) {
        byte[] value = message.value();
        if (this == TEXT) {
            String line = "{\"key\":" + quoted(message.key()) + ",\"value\":" + quoted(value) + "}\n";
            out.writeBytes(line.getBytes(StandardCharsets.ISO_8859_1));
        } else if (value != null && value.length > 0) {
            byte[] line = Arrays.copyOf(value, value.length + 1);
            for (int i = 0; i < value.length; i++) {
                if (line[i] == '\n' || line[i] == '\r') {
                    line[i] = ' ';
                }
            }
            line[value.length] = '\n';
            out.writeBytes(line);
        }
    }

    /** The JSON document that the message stands for, with its bytes untouched. */
    public byte[] document(Message message) {
        if (this == JSON) {
            return Objects.requireNonNullElse(message.value(), new byte[0]);
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        writeLine(message, line);
        return line.toByteArray();
    }

    /** With a character for each byte. */
    private static String quoted(byte @Nullable [] bytes) {
        if (bytes == null) {
            return "null";
        }
        StringBuilder json = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(new String(bytes, StandardCharsets.ISO_8859_1), json);
        return json.append('"').toString();
    }
}
