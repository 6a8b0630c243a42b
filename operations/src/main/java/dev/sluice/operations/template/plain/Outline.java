package dev.sluice.operations.template.plain;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.template.engine.Failures;
import dev.sluice.operations.template.engine.JsonPlace;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A native template, cut at its variables. Unlike in a target's name, a dollar sign before a digit is only text, since
 * documents hold prices.
 *
 * @param literals the text around the variables: one more than there are of those
 */
record Outline(String name, List<String> literals, List<Variable> variables) {
    private static final Pattern VARIABLE =
            Pattern.compile("\\$(?:\\$|([\\p{L}_](?:[\\p{L}\\p{N}_]*[\\p{L}\\p{N}])?)|\\{([^}\\n]*+)(})?)");

    /** @param standing whether it is a JSON value of its own, outside any quotes */
    record Variable(String name, int line, boolean standing) {}

    static Outline of(Source source) {
        List<String> literals = new ArrayList<>();
        List<Variable> variables = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        JsonPlace json = new JsonPlace();
        int line = 1;
        Matcher found = VARIABLE.matcher(source.text());
        while (found.find()) {
            found.appendReplacement(literal, "");
            if (found.group().equals("$$")) {
                literal.append('$');
                continue;
            }
            line += (int) literal.chars().filter(each -> each == '\n').count();
            json.pass(literal);
            variables.add(new Variable(
                    nameOf(found, source, line), line, source.markup() == Markup.JSON && !json.isInString()));
            literals.add(literal.toString());
            literal.setLength(0);
        }
        literals.add(found.appendTail(literal).toString());
        return new Outline(source.name(), literals, variables);
    }

    private static String nameOf(Matcher found, Source source, int line) {
        if (found.group(1) != null) {
            return found.group(1);
        }
        if (found.group(3) == null || found.group(2).isBlank()) {
            throw new InvalidException(
                    Failures.at(source.name(), line, "A name and } must follow ${. Write $$ for a dollar sign."));
        }
        return found.group(2).strip();
    }
}
