package dev.sluice.connections.uri;

import dev.sluice.connections.failure.InvalidException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with {@code $name}, {@code ${name}} and {@code $1} in it. What is put in is never scanned again. */
public final class TemplateString {
    /** A bare name does not end in an underscore, so that {@code $year_$month} keeps the one between its values. */
    private static final Pattern VARIABLE =
            Pattern.compile("\\$(?:(\\$)|([0-9])|([\\p{L}_](?:[\\p{L}\\p{N}_]*[\\p{L}\\p{N}])?)|\\{([^}]*)(})?)");

    private final Spliced source;
    private final String written;

    private final List<String> literals;
    private final List<String> variables;

    private final String fixedStart;
    private final boolean fixed;
    private final boolean inUrl;

    private TemplateString(Spliced text, List<String> literals, List<String> variables, boolean inUrl) {
        this.inUrl = inUrl;
        this.source = text;
        this.written = text.written();
        this.literals = literals.stream().map(text::fill).toList();
        this.variables = List.copyOf(variables);
        this.fixedStart = text.beforeValues(literals.get(0));
        this.fixed = variables.isEmpty() && !text.hasValuesIn(literals.get(0));
    }

    public static TemplateString parse(String written) {
        return parse(Spliced.of(written));
    }

    /** The values that are in the text already are not scanned either. */
    public static TemplateString parse(Spliced text) {
        return parse(text, false);
    }

    /** For a URL or a part of one, in which every value is percent-encoded. */
    static TemplateString parseUrl(Spliced text) {
        return parse(text.forUrl(), true);
    }

    private static TemplateString parse(Spliced text, boolean inUrl) {
        List<String> literals = new ArrayList<>();
        List<String> variables = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        Matcher found = VARIABLE.matcher(text.outline());
        while (found.find()) {
            found.appendReplacement(literal, "");
            if (found.group(1) != null) {
                literal.append('$');
            } else {
                literals.add(literal.toString());
                literal.setLength(0);
                variables.add(variableName(found, text.written()));
            }
        }
        literals.add(found.appendTail(literal).toString());
        return new TemplateString(text, literals, variables, inUrl);
    }

    /** The names that it uses, in order. */
    public List<String> variables() {
        return variables;
    }

    /** The text around the variables: one more than there are variables. */
    public List<String> literals() {
        return literals;
    }

    /** The same text, with each value that is in it already made fit for its place. */
    public TemplateString withValues(UnaryOperator<String> change) {
        return parse(
                new Spliced(
                        written,
                        source.outline(),
                        source.values().stream().map(change).toList()),
                inUrl);
    }

    /** The text before the first variable or value. */
    public String fixedStart() {
        return fixedStart;
    }

    /** Whether all of it is the author's own text. */
    public boolean isFixed() {
        return fixed;
    }

    public String render(Variables values) {
        StringBuilder text = new StringBuilder(literals.get(0));
        for (int i = 0; i < variables.size(); i++) {
            text.append(valueOf(variables.get(i), values));
            text.append(literals.get(i + 1));
        }
        return text.toString();
    }

    /** Throws an {@link InvalidException} for a variable that has no value. */
    public String valueOf(String variable, Variables values) {
        return escape(values.find(variable).orElseThrow(() -> unknown(variable)));
    }

    /** Whether it is a URL, or a part of one. */
    public boolean isInUrl() {
        return inUrl;
    }

    /** A value as it must be spelt here to stay text. */
    public String escape(String value) {
        return inUrl ? Urls.encode(value) : value;
    }

    @Override
    public String toString() {
        return written;
    }

    private InvalidException unknown(String name) {
        return new InvalidException("\"" + written + "\" uses the variable \"" + name + "\", which has no value here."
                + " Correct its name, or write $$ for a dollar sign.");
    }

    private static String variableName(Matcher found, String written) {
        String braced = found.group(4);
        if (braced == null) {
            return found.group().substring(1);
        }
        if (found.group(5) == null || braced.isBlank()) {
            throw new InvalidException(
                    "\"" + written + "\" has a ${ that no name and } follow. Write $$ for a dollar sign.");
        }
        return braced.strip();
    }
}
