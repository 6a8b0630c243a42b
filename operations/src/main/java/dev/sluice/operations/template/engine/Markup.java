package dev.sluice.operations.template.engine;

import dev.sluice.connections.format.MediaType;
import dev.sluice.operations.tera.Escaping;

/** The language of a document, which decides how values are escaped. */
public enum Markup {
    NONE,
    HTML,
    XML,
    JSON;

    public static Markup of(MediaType type) {
        // The suffix of image/svg+xml names the language.
        return switch (type.subtype().substring(type.subtype().lastIndexOf('+') + 1)) {
            case "html" -> HTML;
            case "xml" -> XML;
            case "json", "jsonl", "x-ndjson" -> JSON;
            default -> NONE;
        };
    }

    /** For an element's text, a quoted attribute, or the inside of a JSON string. */
    public String escape(String text) {
        return switch (this) {
            case NONE -> text;
            // Older mail programs do not know &apos;.
            case HTML -> Escaping.XML.escape(text).replace("&apos;", "&#39;");
            case XML -> Escaping.XML.escape(text);
            case JSON -> Escaping.JSON.escape(text);
        };
    }
}
