package dev.sluice.operations.tera.library;

import dev.sluice.operations.tera.syntax.WhiteSpace;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The filters that change a text's case, ends and lines. */
final class TextFilters {
    private static final int TRUNCATED_LENGTH = 255;
    private static final Pattern WORD = Pattern.compile("\\b[\\w'][\\w']*\\b", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern UNSPACED = Pattern.compile("\\S+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern GRAPHEME = Pattern.compile("\\X");
    private static final Pattern LINE_END = Pattern.compile("\r?\n");

    private TextFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("lower", onText(text -> text.toLowerCase(Locale.ROOT)));
        filters.put("upper", onText(text -> text.toUpperCase(Locale.ROOT)));
        filters.put("capitalize", onText(TextFilters::capitalize));
        filters.put("title", onText(TextFilters::title));
        filters.put("trim", onText(WhiteSpace::trim));
        filters.put("trim_start", onText(WhiteSpace::trimStart));
        filters.put("trim_end", onText(WhiteSpace::trimEnd));
        filters.put("trim_start_matches", TextFilters::trimStartMatches);
        filters.put("trim_end_matches", TextFilters::trimEndMatches);
        filters.put("truncate", TextFilters::truncate);
        filters.put("wordcount", TextFilters::wordCount);
        filters.put("replace", TextFilters::replace);
        filters.put("indent", TextFilters::indent);
        filters.put("split", TextFilters::split);
    }

    /** A filter from text to text that takes no argument. */
    static Filter onText(UnaryOperator<String> change) {
        return (value, call) -> Value.of(change.apply(call.asText(value)));
    }

    private static String capitalize(String text) {
        int second = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
        return text.substring(0, second).toUpperCase(Locale.ROOT)
                + text.substring(second).toLowerCase(Locale.ROOT);
    }

    private static String title(String text) {
        return WORD.matcher(text).replaceAll(word -> capitalize(word.group()));
    }

    private static Value trimStartMatches(Value value, Call call) {
        String text = call.asText(value);
        String pattern = call.separator("pat");
        int start = 0;
        while (!pattern.isEmpty() && text.startsWith(pattern, start)) {
            start += pattern.length();
        }
        return Value.of(text.substring(start));
    }

    private static Value trimEndMatches(Value value, Call call) {
        String text = call.asText(value);
        String pattern = call.separator("pat");
        int end = text.length();
        while (!pattern.isEmpty() && text.startsWith(pattern, end - pattern.length())) {
            end -= pattern.length();
        }
        return Value.of(text.substring(0, end));
    }

    /** Counts what a reader takes for one character, so that an accent or a flag is not cut in two. */
    private static Value truncate(Value value, Call call) {
        String text = call.asText(value);
        long length = call.count("length", TRUNCATED_LENGTH);
        String end = call.text("end", "…");
        if (text.length() > length) {
            Matcher grapheme = GRAPHEME.matcher(text);
            for (long kept = 0; grapheme.find(); kept++) {
                if (kept == length) {
                    return Value.of(text.substring(0, grapheme.start()) + end);
                }
            }
        }
        return value;
    }

    private static Value wordCount(Value value, Call call) {
        return Value.of(UNSPACED.matcher(call.asText(value)).results().count());
    }

    private static Value replace(Value value, Call call) {
        String text = call.asText(value);
        String from = call.text("from");
        String to = call.text("to");
        return Bounds.text(out -> cut(text, from, out, () -> out.accept(to)));
    }

    private static Value split(Value value, Call call) {
        List<Value> parts = new ArrayList<>();
        cut(
                call.asText(value),
                call.separator("pat"),
                part -> parts.add(Value.of(part)),
                () -> Bounds.checkItems(parts.size() + 1L));
        return new ListValue(parts);
    }

    /** Goes through the parts and the separators. An empty separator stands before and behind each character. */
    private static void cut(String text, String separator, Consumer<String> onPart, Runnable onSeparator) {
        int start = 0;
        int found = text.indexOf(separator);
        while (found >= 0) {
            onPart.accept(text.substring(start, found));
            onSeparator.run();
            start = found + separator.length();
            if (!separator.isEmpty()) {
                found = text.indexOf(separator, start);
            } else {
                found = start < text.length() ? text.offsetByCodePoints(start, 1) : -1;
            }
        }
        onPart.accept(text.substring(start));
    }

    private static Value indent(Value value, Call call) {
        String text = call.asText(value);
        String prefix = call.text("prefix", "    ");
        boolean first = call.flag("first");
        boolean blank = call.flag("blank");
        return Bounds.text(out -> {
            Matcher lineEnd = LINE_END.matcher(text);
            int start = 0;
            while (start < text.length()) {
                boolean ended = lineEnd.find();
                String line = text.substring(start, ended ? lineEnd.start() : text.length());
                boolean indented = start == 0 ? first : blank || !line.isBlank();
                out.accept((start == 0 ? "" : "\n") + (indented ? prefix : "") + line);
                start = ended ? lineEnd.end() : text.length();
            }
        });
    }
}
