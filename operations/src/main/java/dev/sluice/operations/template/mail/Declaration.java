package dev.sluice.operations.template.mail;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One property and its value. */
record Declaration(String property, String value, boolean important) {
    private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important$");
    private static final Pattern SIDE = Pattern.compile("(top|right|bottom|left)");
    private static final Pattern BORDER_PART =
            Pattern.compile("(top|right|bottom|left)(-(width|style|color))?|width|style|color");

    /** The well-formed ones of a block or of a {@code style} attribute. */
    static List<Declaration> allIn(String block) {
        List<Declaration> found = new ArrayList<>();
        for (String written : CssText.split(CssText.withoutComments(block), ";")) {
            int colon = written.indexOf(':');
            Matcher mark = IMPORTANT.matcher(written.substring(colon + 1));
            boolean important = mark.find();
            String value = mark.replaceFirst("").strip();
            if (colon > 0 && !value.isEmpty()) {
                String property = written.substring(0, colon).strip();
                found.add(new Declaration(
                        property.startsWith("--") ? property : property.toLowerCase(Locale.ROOT), value, important));
            }
        }
        return found;
    }

    /** Whether an earlier one has no effect left. One that is not known to be covered stays, and loses by its order. */
    boolean covers(Declaration earlier) {
        if (!earlier.property.startsWith(property + "-")) {
            return earlier.property.equals(property);
        }
        String part = earlier.property.substring(property.length() + 1);
        return switch (property) {
            case "margin", "padding" -> SIDE.matcher(part).matches();
            case "border", "border-top", "border-right", "border-bottom", "border-left" ->
                BORDER_PART.matcher(part).matches();
            case "background" -> !part.equals("blend-mode");
            case "font" ->
                Set.of("family", "size", "style", "variant", "weight").contains(part);
            case "list-style" -> true;
            default -> false;
        };
    }

    Declaration ordinary() {
        return new Declaration(property, value, false);
    }

    @Override
    public String toString() {
        return property + ": " + value + (important ? " !important" : "");
    }
}
