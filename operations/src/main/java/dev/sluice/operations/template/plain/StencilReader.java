package dev.sluice.operations.template.plain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.template.engine.Failures;
import dev.sluice.operations.value.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a template as JSON, with a mark in the place of each variable. The marks come in the variables' order. */
final class StencilReader {
    // Unicode keeps these two for a program's own use.
    private static final String QUOTED = "\uFDD0";
    private static final String STANDING = "\uFDD1";

    private final Outline outline;
    private final JsonParser parser;
    private int variable;

    private StencilReader(Outline outline, JsonParser parser) {
        this.outline = outline;
        this.parser = parser;
    }

    static Stencil read(Outline outline) {
        StringBuilder marked = new StringBuilder(outline.literals().get(0));
        for (int i = 0; i < outline.variables().size(); i++) {
            marked.append(outline.variables().get(i).standing() ? "\"" + STANDING + "\"" : QUOTED);
            marked.append(outline.literals().get(i + 1));
        }
        try (JsonParser parser = new JsonFactory().createParser(marked.toString())) {
            return new StencilReader(outline, parser).whole();
        } catch (JsonProcessingException broken) {
            String reason =
                    broken.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            throw notJson(
                    outline,
                    broken.getLocation() == null ? 0 : broken.getLocation().getLineNr(),
                    reason);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Stencil whole() throws IOException {
        if (parser.nextToken() == null) {
            throw notJson(outline, 1, "It is empty");
        }
        Stencil root = value();
        if (parser.nextToken() != null) {
            throw notJson(outline, parser.currentLocation().getLineNr(), "It has a second value");
        }
        if (variable != outline.variables().size()) {
            throw notJson(outline, 0, "It holds U+FDD0 or U+FDD1, which are no characters");
        }
        return root;
    }

    private Stencil value() throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> members();
            case START_ARRAY -> elements();
            case VALUE_STRING ->
                parser.getText().equals(STANDING) ? new Stencil.Standing(variable++) : string(parser.getText());
            default -> new Stencil.Literal(parser.getText());
        };
    }

    private Stencil members() throws IOException {
        List<Stencil.Member> members = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            Stencil.Scalar key = string(parser.getText().replace(STANDING, QUOTED));
            parser.nextToken();
            members.add(new Stencil.Member(key, value()));
        }
        return new Stencil.Members(members);
    }

    private Stencil elements() throws IOException {
        List<Stencil> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.add(value());
        }
        return new Stencil.Elements(elements);
    }

    private Stencil.Scalar string(String text) {
        List<String> parts = List.of(text.split(QUOTED, -1));
        int first = variable;
        variable += parts.size() - 1;
        return parts.size() == 1 ? new Stencil.Literal(Value.of(text).toJson()) : new Stencil.Quoted(parts, first);
    }

    private static InvalidException notJson(Outline outline, int line, String reason) {
        return new InvalidException(Failures.at(
                outline.name(),
                line,
                "A cumulative template must be one JSON value. " + reason
                        + ". Correct it, or write processing-type: map."));
    }
}
