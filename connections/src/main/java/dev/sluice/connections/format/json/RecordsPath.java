package dev.sluice.connections.format.json;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.InvalidException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The way from the top of a document to its records.
 *
 * @param steps keys of objects, or positions in arrays, from 0
 */
public record RecordsPath(String written, List<String> steps) {
    private static final Pattern STEP =
            Pattern.compile("\\G(?:\\.([^.\\[\\]]++)|\\[(\\d++)]|\\['([^']*+)']|\\[\"([^\"]*+)\"])");

    /** Reads a JSON Pointer, or keys joined by dots. */
    static RecordsPath parse(String written) {
        if (written.startsWith("/")) {
            Stream<String> steps = written.equals("/")
                    ? Stream.empty()
                    : Arrays.stream(written.substring(1).split("/", -1));
            return new RecordsPath(
                    written,
                    steps.map(step -> step.replace("~1", "/").replace("~0", "~"))
                            .toList());
        }
        String path = written.replaceFirst("^\\$(?=[.\\[]|$)", "").replaceFirst("\\[\\*?]$", "");
        if (!path.isEmpty() && path.charAt(0) != '.' && path.charAt(0) != '[') {
            path = "." + path;
        }
        List<String> steps = new ArrayList<>();
        Matcher step = STEP.matcher(path);
        int end = 0;
        while (step.find()) {
            IntStream.rangeClosed(1, step.groupCount())
                    .mapToObj(step::group)
                    .filter(Objects::nonNull)
                    .forEach(steps::add);
            end = step.end();
        }
        if (end < path.length()) {
            throw new InvalidException(Values.quoted(written)
                    + " is not a path to one place. Write keys joined by dots, as in data.items or pages[0].items.");
        }
        return new RecordsPath(written, List.copyOf(steps));
    }

    @Override
    public String toString() {
        return written;
    }
}
