package dev.sluice.operations.tera.syntax;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.tera.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a template's tags into statements. */
public final class TemplateParser {
    private static final List<String> OPENING_TAGS = List.of(
            "if", "for", "set", "set_global", "break", "continue", "filter", "block", "include", "macro", "raw");
    private static final List<String> CLOSING_TAGS =
            List.of("elif", "else", "endif", "endfor", "endfilter", "endblock", "endmacro", "endraw");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Map<String, ParsedTemplate.Reference> imports = new LinkedHashMap<>();
    private final Map<String, List<Statement>> blocks = new LinkedHashMap<>();
    private final Map<String, ParsedTemplate.Macro> macros = new LinkedHashMap<>();
    private Optional<ParsedTemplate.Reference> parent = Optional.empty();

    /** What a statement stands in, which decides the tags that it may be. */
    private record Within(boolean top, boolean loop, boolean macro, Optional<String> block) {
        Within nested() {
            return new Within(false, loop, macro, block);
        }
    }

    private TemplateParser(Tokens tokens) {
        this.tokens = tokens;
        this.expressions = new ExpressionParser(tokens);
    }

    public static ParsedTemplate parse(SourceText source) {
        TemplateParser parser = new TemplateParser(Lexer.template(source));
        List<Statement> body = parser.template();
        return new ParsedTemplate(source, parser.parent, parser.imports, body, parser.blocks, parser.macros);
    }

    private List<Statement> template() {
        List<Statement> body = new ArrayList<>();
        if (head() && tokens.peek().kind() == Kind.TEXT) {
            Token text = tokens.next();
            body.add(new Statement.Verbatim(WhiteSpace.trimStart(text.text()), text.offset()));
        }
        body.addAll(body(new Within(true, false, false, Optional.empty())));
        if (tokens.peek().kind() != Kind.END) {
            throw tokens.mistake(
                    tokens.peek(), "This {% " + tokens.peek(1).text() + " %} belongs to no tag that is open here.");
        }
        return body;
    }

    /** Reads {@code extends} and {@code import}, which take the white space around them. Tells if there were any. */
    private boolean head() {
        while (true) {
            int blanks = 0;
            while (tokens.peek(blanks).kind() == Kind.TEXT
                    && tokens.peek(blanks).text().isBlank()) {
                blanks++;
            }
            Token tag = tokens.peek(blanks + 1);
            if (!tokens.peek(blanks).is("{%") || !(tag.is("import") || (tag.is("extends") && parent.isEmpty()))) {
                return parent.isPresent() || !imports.isEmpty();
            }
            for (int passed = 0; passed < blanks + 2; passed++) {
                tokens.next();
            }
            ParsedTemplate.Reference other = new ParsedTemplate.Reference(templateName(), tag.offset());
            if (tag.is("extends")) {
                parent = Optional.of(other);
            } else {
                tokens.expect("as");
                imports.put(name("a name for its macros"), other);
            }
            tokens.expect("%}");
        }
    }

    /** Reads up to the end, or to a tag that closes something. */
    private List<Statement> body(Within within) {
        List<Statement> body = new ArrayList<>();
        while (tokens.peek().kind() != Kind.END && CLOSING_TAGS.stream().noneMatch(this::atTag)) {
            Token start = tokens.next();
            if (start.kind() == Kind.TEXT) {
                body.add(new Statement.Verbatim(start.text(), start.offset()));
            } else if (start.is("{{")) {
                body.add(print(start, within));
            } else if (within.top() && tokens.accept("macro")) {
                macro(start);
            } else {
                body.add(tokens.nested(() -> tag(start, within.nested())));
            }
        }
        return List.copyOf(body);
    }

    private Statement print(Token start, Within within) {
        Expr value = expressions.expression();
        tokens.expect("}}");
        if (value instanceof Expr.FunctionCall call && call.function().name().equals("super")) {
            String block = within.block().orElseThrow(() -> tokens.mistake(start, "super() must stand in a block."));
            return new Statement.Super(block, start.offset());
        }
        return new Statement.Print(value, start.offset());
    }

    private Statement tag(Token start, Within within) {
        Token tag = tokens.expect(Kind.NAME, "the name of a tag");
        return switch (tag.text()) {
            case "if" -> conditional(start, within);
            case "for" -> loop(start, within);
            case "set", "set_global" -> assignment(tag);
            case "break", "continue" -> jump(tag, within);
            case "filter" -> filterBlock(start, within);
            case "block" -> block(start, within);
            case "include" -> include(start);
            case "raw" -> throw tokens.unexpected("\"%}\"");
            case "macro" -> throw tokens.mistake(tag, "A macro cannot be defined inside another tag.");
            case "extends" -> throw tokens.mistake(tag, "extends must stand at the start of the template, and once.");
            case "import" -> throw tokens.mistake(tag, "import must stand at the start of the template.");
            default -> throw tokens.mistake(tag, Spelling.unknown("tag", tag.text(), allTags()));
        };
    }

    private static List<String> allTags() {
        return Stream.of(OPENING_TAGS, CLOSING_TAGS, List.of("extends", "import"))
                .flatMap(List::stream)
                .toList();
    }

    private Statement conditional(Token start, Within within) {
        List<Statement.Branch> branches = new ArrayList<>();
        do {
            int offset = tokens.peek().offset();
            branches.add(new Statement.Branch(expressions.expression(), inner(within), offset));
        } while (acceptTag("elif"));
        List<Statement> otherwise = acceptTag("else") ? inner(within) : List.of();
        close(start, "if");
        return new Statement.If(List.copyOf(branches), otherwise, start.offset());
    }

    private Statement loop(Token start, Within within) {
        String first = name("a name for the item");
        Optional<String> key = tokens.accept(",") ? Optional.of(first) : Optional.empty();
        String item = key.isPresent() ? name("a name for the value") : first;
        tokens.expect("in");
        Expr items = expressions.expression();
        List<Statement> body = inner(new Within(false, true, within.macro(), within.block()));
        List<Statement> otherwise = acceptTag("else") ? inner(within) : List.of();
        close(start, "for");
        return new Statement.For(key, item, items, body, otherwise, start.offset());
    }

    private Statement assignment(Token tag) {
        String name = name("a name to set");
        tokens.expect("=");
        Expr value = expressions.expression();
        tokens.expect("%}");
        return new Statement.Assign(name, value, tag.is("set_global"), tag.offset());
    }

    private Statement jump(Token tag, Within within) {
        if (!within.loop()) {
            throw tokens.mistake(tag, tag.text() + " must stand in a for loop.");
        }
        tokens.expect("%}");
        return tag.is("break") ? new Statement.Break(tag.offset()) : new Statement.Continue(tag.offset());
    }

    private Statement filterBlock(Token start, Within within) {
        Expr.Invocation filter = expressions.invocation("the name of a filter");
        List<Statement> body = inner(new Within(false, false, within.macro(), within.block()));
        close(start, "filter");
        return new Statement.FilterBlock(filter, body, start.offset());
    }

    private Statement block(Token start, Within within) {
        if (within.macro()) {
            throw tokens.mistake(start, "A block cannot stand in a macro.");
        }
        String name = name("a name for the block");
        List<Statement> body = inner(new Within(false, false, false, Optional.of(name)));
        close(start, "block");
        if (blocks.put(name, body) != null) {
            throw tokens.mistake(start, "There are two blocks named \"" + name + "\". Rename one.");
        }
        return new Statement.Block(name, start.offset());
    }

    private void macro(Token start) {
        String name = name("a name for the macro");
        tokens.expect("(");
        List<ParsedTemplate.Parameter> parameters = tokens.commaSeparated(")", this::parameter);
        List<Statement> body = inner(new Within(false, false, true, Optional.empty()));
        close(start, "macro");
        if (macros.put(name, new ParsedTemplate.Macro(parameters, body)) != null) {
            throw tokens.mistake(start, "There are two macros named \"" + name + "\". Rename one.");
        }
    }

    private ParsedTemplate.Parameter parameter() {
        String name = name("the name of a parameter");
        return new ParsedTemplate.Parameter(
                name, tokens.accept("=") ? Optional.of(expressions.literal()) : Optional.empty());
    }

    private Statement include(Token start) {
        List<String> names =
                tokens.accept("[") ? tokens.commaSeparated("]", this::templateName) : List.of(templateName());
        boolean ignoreMissing = tokens.accept("ignore");
        if (ignoreMissing) {
            tokens.expect("missing");
        } else if (names.isEmpty()) {
            throw tokens.mistake(start, "This include names no template.");
        }
        tokens.expect("%}");
        return new Statement.Include(names, ignoreMissing, start.offset());
    }

    /** Reads the end of an opening tag, and the body behind it. */
    private List<Statement> inner(Within within) {
        tokens.expect("%}");
        return body(within);
    }

    private void close(Token start, String tag) {
        String closing = "{% end" + tag + " %}";
        if (tokens.peek().kind() == Kind.END) {
            throw tokens.mistake(start, "This " + tag + " is never closed. End it with " + closing + ".");
        } else if (!acceptTag("end" + tag)) {
            throw tokens.mistake(
                    tokens.peek(),
                    "Expected " + closing + ", but found {% " + tokens.peek(1).text() + " %}.");
        }
        if ((tag.equals("block") || tag.equals("macro")) && tokens.peek().kind() == Kind.NAME) {
            tokens.next();
        }
        tokens.expect("%}");
    }

    private boolean atTag(String tag) {
        return tokens.peek().is("{%") && tokens.peek(1).is(tag);
    }

    private boolean acceptTag(String tag) {
        return atTag(tag) && tokens.accept("{%") && tokens.accept(tag);
    }

    private String name(String wanted) {
        return tokens.expect(Kind.NAME, wanted).text();
    }

    private String templateName() {
        return tokens.expect(Kind.STRING, "the name of a template in quotes").text();
    }
}
