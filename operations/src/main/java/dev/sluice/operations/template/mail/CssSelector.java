package dev.sluice.operations.template.mail;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/**
 * A selector whose elements can be told from the page alone.
 *
 * @param specificity its ids, classes and types, as one number that orders as they do
 * @param classes in lower case; a page that lacks one has no match
 */
record CssSelector(Evaluator matcher, long specificity, Set<String> classes) {
    private static final long TYPE = 1;
    private static final long CLASS = 1L << 20;
    private static final long ID = 1L << 40;
    private static final Pattern NAME = Pattern.compile("([#.]|::?)?((?:[\\w\\-[^\\x00-\\x7F]]|\\\\.)++)");
    private static final Set<String> STRUCTURAL = Set.of(
            "root",
            "empty",
            "first-child",
            "last-child",
            "only-child",
            "first-of-type",
            "last-of-type",
            "only-of-type",
            "nth-child",
            "nth-last-child",
            "nth-of-type",
            "nth-last-of-type");
    private static final Set<String> OF_SELECTORS = Set.of("not", "is", "has");

    /** Empty for one that depends on the reader, such as {@code a:hover}, or that is not understood. */
    static Optional<CssSelector> parse(String text) {
        Set<String> classes = new HashSet<>();
        OptionalLong specificity = weigh(text, classes);
        try {
            return specificity.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new CssSelector(Selector.evaluatorOf(text), specificity.getAsLong(), classes));
        } catch (Selector.SelectorParseException | IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    private static OptionalLong weigh(String text, Set<String> classes) {
        long weight = 0;
        Matcher name = NAME.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (text.charAt(at) == '[') {
                weight += CLASS;
                at = CssText.find(text, at + 1, "]") + 1;
            } else if (name.region(at, text.length()).lookingAt()) {
                boolean call = text.startsWith("(", name.end());
                int close = call ? CssText.find(text, name.end() + 1, ")") : name.end();
                OptionalLong part = weighPart(name, call ? text.substring(name.end() + 1, close) : "", classes);
                if (part.isEmpty()) {
                    return part;
                }
                weight += part.getAsLong();
                at = call ? close + 1 : close;
            } else {
                at++;
            }
        }
        return OptionalLong.of(weight);
    }

    private static OptionalLong weighPart(Matcher part, String argument, Set<String> classes) {
        String sign = Objects.requireNonNullElse(part.group(1), "");
        String name = part.group(2).toLowerCase(Locale.ROOT);
        if (sign.equals(".") && !name.contains("\\")) {
            classes.add(name);
        }
        return switch (sign) {
            case "" -> OptionalLong.of(TYPE);
            case "." -> OptionalLong.of(CLASS);
            case "#" -> OptionalLong.of(ID);
            default -> {
                if (OF_SELECTORS.contains(name)) {
                    yield heaviest(argument);
                }
                yield STRUCTURAL.contains(name) ? OptionalLong.of(CLASS) : OptionalLong.empty();
            }
        };
    }

    private static OptionalLong heaviest(String selectors) {
        List<OptionalLong> weights = CssText.split(selectors, ",").stream()
                .map(each -> weigh(each, new HashSet<>()))
                .toList();
        return weights.contains(OptionalLong.empty())
                ? OptionalLong.empty()
                : weights.stream().mapToLong(OptionalLong::getAsLong).max();
    }
}
