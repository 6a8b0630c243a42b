package dev.sluice.runner.schema;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Spelling;
import java.util.Collection;
import java.util.regex.Pattern;

/** Regular expressions in the part of the syntax that JavaScript, which editors use, shares with Java. */
final class Patterns {
    /** What opens a template, whose value is not known before it is rendered. */
    static final String TEMPLATE = "\\{[{%]";

    static final String BOOLEAN = "^(" + anyCase("true|yes|false|no") + ")$";
    static final String INTEGER = "^[-+]?[0-9]+$";

    private static final String NUMBER = "[0-9]+(\\.[0-9]+)? ?";

    static final String DURATION = "^ *((" + NUMBER + "([mM][sS]|[sSmMhHdD]) ?)+|[pP][-+0-9.,dDtThHmMsS]+) *$";
    static final String SIZE = "^ *" + NUMBER + "([kKmMgGtT][iI]?)?[bB] *$";

    private static final String SEPARATORS = "[-_ ]*";
    private static final Pattern SYNTAX = Pattern.compile("[\\^$\\\\.*+?()\\[\\]{}|/]");

    private Patterns() {}

    /** Matches what {@link Spelling#same} takes for one of the names. */
    static String spellings(Collection<String> names) {
        return "^" + alternatives(names) + "$";
    }

    /** As {@link #spellings}, less the one that {@code properties} has, so that no mistake is reported twice. */
    static String spellingsBut(String declared, Collection<String> names) {
        return "^(?!" + quoted(declared) + "$)" + alternatives(names) + "$";
    }

    private static String alternatives(Collection<String> names) {
        return names.stream()
                .map(Spelling::fold)
                .distinct()
                .map(Patterns::letterByLetter)
                .collect(joining("|", SEPARATORS + "(", ")"));
    }

    private static String letterByLetter(String folded) {
        return folded.codePoints()
                .mapToObj(letter -> anyCase(quoted(Character.toString(letter))) + SEPARATORS)
                .collect(joining());
    }

    /** JSON Schema has no flag for this. */
    private static String anyCase(String lowerCase) {
        StringBuilder pattern = new StringBuilder();
        lowerCase.codePoints().forEach(lower -> {
            int upper = Character.toUpperCase(lower);
            String letter = Character.toString(lower);
            pattern.append(upper == lower ? letter : "[" + letter + Character.toString(upper) + "]");
        });
        return pattern.toString();
    }

    private static String quoted(String text) {
        return SYNTAX.matcher(text).replaceAll("\\\\$0");
    }
}
