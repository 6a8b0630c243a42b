package dev.sluice.operations.value;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Map;
import java.util.function.Consumer;

/** Writes a value piece by piece, so that a table need not fit in memory. */
public final class ValueWriter {
    private final Consumer<String> out;
    private final boolean pretty;

    private ValueWriter(Consumer<String> out, boolean pretty) {
        this.out = out;
        this.pretty = pretty;
    }

    /** Writes {@link Value#text}. */
    public static void text(Value value, Consumer<String> out) {
        if (!(value instanceof Sequence sequence)) {
            out.accept(value.text());
            return;
        }
        out.accept("[");
        join(sequence, ", ", out);
        out.accept("]");
    }

    /** Writes the text of each item, with {@code separator} between them. */
    public static void join(Sequence sequence, String separator, Consumer<String> out) {
        try (Sequence.Pass pass = sequence.open()) {
            String before = "";
            for (Value item = pass.next(); item != null; item = pass.next()) {
                out.accept(before);
                text(item, out);
                before = separator;
            }
        }
    }

    /** Writes JSON with no white space. NaN and infinity are {@code null}. */
    public static void json(Value value, Consumer<String> out) {
        new ValueWriter(out, false).write(value, 0);
    }

    /** Writes JSON with a line for each item, indented by two spaces a level. */
    public static void prettyJson(Value value, Consumer<String> out) {
        new ValueWriter(out, true).write(value, 0);
    }

    /** What stands between the quotes of this text in JSON. */
    public static String jsonEscaped(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        JsonStringEncoder.getInstance().quoteAsString(text, escaped);
        return escaped.toString();
    }

    static String gather(Consumer<Consumer<String>> writing) {
        StringBuilder text = new StringBuilder();
        writing.accept(text::append);
        return text.toString();
    }

    private void write(Value value, int level) {
        if (value instanceof Sequence sequence) {
            writeArray(sequence, level);
        } else if (value instanceof MapValue map) {
            writeObject(map, level);
        } else {
            out.accept(value.toJson());
        }
    }

    private void writeArray(Sequence sequence, int level) {
        out.accept("[");
        boolean empty = true;
        try (Sequence.Pass pass = sequence.open()) {
            for (Value item = pass.next(); item != null; item = pass.next()) {
                startMember(empty, level + 1);
                write(item, level + 1);
                empty = false;
            }
        }
        end("]", empty, level);
    }

    private void writeObject(MapValue map, int level) {
        out.accept("{");
        boolean empty = true;
        for (Map.Entry<String, Value> entry : map.entries().entrySet()) {
            startMember(empty, level + 1);
            out.accept(Value.of(entry.getKey()).toJson());
            out.accept(pretty ? ": " : ":");
            write(entry.getValue(), level + 1);
            empty = false;
        }
        end("}", empty, level);
    }

    private void startMember(boolean first, int level) {
        if (!first) {
            out.accept(",");
        }
        breakLine(level);
    }

    private void end(String bracket, boolean empty, int level) {
        if (!empty) {
            breakLine(level);
        }
        out.accept(bracket);
    }

    private void breakLine(int level) {
        if (pretty) {
            out.accept("\n" + "  ".repeat(level));
        }
    }
}
