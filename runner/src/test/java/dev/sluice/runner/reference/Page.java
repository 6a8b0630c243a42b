package dev.sluice.runner.reference;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** One page of the reference, in Markdown. */
final class Page {
    private final StringBuilder text = new StringBuilder();

    Page(String title, String introduction) {
        paragraph("<!-- Generated from the declarations. To rewrite: mvn verify -Dsluice.docs=write -->");
        paragraph("# " + title);
        paragraph(introduction);
    }

    Page heading(String title) {
        return paragraph("## " + title);
    }

    Page paragraph(String markdown) {
        text.append(markdown.strip()).append("\n\n");
        return this;
    }

    Page table(List<String> header, List<List<String>> rows) {
        List<String> lines = new ArrayList<>();
        lines.add(line(header));
        lines.add("|" + "---|".repeat(header.size()));
        rows.forEach(row -> lines.add(line(row)));
        return paragraph(String.join("\n", lines));
    }

    /** A row for each argument, and below it one for each key that it holds. */
    Page arguments(ArgumentSpec spec) {
        if (spec.arguments().isEmpty()) {
            return paragraph("It has no keys of its own.");
        }
        List<List<String>> rows = new ArrayList<>();
        addRows("", spec, rows);
        return table(List.of("Name", "Value", "Default", "Meaning"), rows);
    }

    static String code(String text) {
        return "`" + text + "`";
    }

    static String codeList(Collection<String> texts) {
        return texts.stream().map(Page::code).collect(joining(", "));
    }

    @Override
    public String toString() {
        return text.toString().stripTrailing() + "\n";
    }

    private static void addRows(String prefix, ArgumentSpec spec, List<List<String>> rows) {
        for (Argument<?> argument : spec.arguments()) {
            String aliases = argument.aliases().isEmpty() ? "" : " (" + codeList(argument.aliases()) + ")";
            Shape shape = argument.type().shape();
            rows.add(List.of(
                    code(prefix + argument.name()) + aliases,
                    describe(shape),
                    argument.isRequired() ? "required" : argument.shownDefault(),
                    argument.help() + (argument.isSecret() ? " It is never shown." : "")));
            keysOf(shape).ifPresent(keys -> addRows(prefix + argument.name() + ".", keys, rows));
        }
    }

    private static Optional<ArgumentSpec> keysOf(Shape shape) {
        if (shape instanceof Shape.Group group) {
            return Optional.of(group.spec());
        } else if (shape instanceof Shape.ListOf list) {
            return keysOf(list.item());
        } else if (shape instanceof Shape.MapOf map) {
            return keysOf(map.value());
        } else if (shape instanceof Shape.Either either) {
            return keysOf(either.longForm());
        }
        return Optional.empty();
    }

    private static String describe(Shape shape) {
        if (shape instanceof Shape.Single single) {
            return single.typeName();
        } else if (shape instanceof Shape.Choice choice) {
            return choice.words().stream()
                    .map(word -> withAliases(word, choice))
                    .collect(joining(", "));
        } else if (shape instanceof Shape.ListOf list) {
            return "list of " + describe(list.item());
        } else if (shape instanceof Shape.MapOf map) {
            return "map from name to " + describe(map.value());
        } else if (shape instanceof Shape.Either either) {
            return describe(either.shortForm()) + " or " + describe(either.longForm());
        } else if (shape instanceof Shape.Named named) {
            return "[" + named.name() + "](" + named.name() + ".md)";
        }
        return "map";
    }

    private static String withAliases(String word, Shape.Choice choice) {
        List<String> aliases = choice.aliases().keySet().stream()
                .filter(alias -> choice.aliases().get(alias).equals(word))
                .sorted()
                .toList();
        return code(word) + (aliases.isEmpty() ? "" : " (" + codeList(aliases) + ")");
    }

    private static String line(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
                .collect(joining(" | ", "| ", " |"));
    }
}
