package dev.sluice.operations.tera;

import dev.sluice.operations.tera.library.WebFilters;
import dev.sluice.operations.value.ValueWriter;
import java.util.Locale;
import java.util.stream.Stream;

/** What is done to each value that is not marked {@code | safe}. */
public enum Escaping {
    NONE,
    /** As the filter {@code escape}. What it writes is right for XML too. */
    HTML,
    /** As the filter {@code escape_xml}. */
    XML,
    /** For a place between the quotes of a JSON string. */
    JSON;

    /** Tera's rule: {@code HTML} for names that end in .html, .htm or .xml, before any .tera. */
    public static Escaping byName(String templateName) {
        String name = templateName.toLowerCase(Locale.ROOT);
        boolean markup = Stream.of(".html", ".htm", ".xml")
                .anyMatch(extension -> name.endsWith(extension) || name.endsWith(extension + ".tera"));
        return markup ? HTML : NONE;
    }

    public String escape(String text) {
        return switch (this) {
            case NONE -> text;
            case HTML -> WebFilters.escapeHtml(text);
            case XML -> WebFilters.escapeXml(text);
            case JSON -> ValueWriter.jsonEscaped(text);
        };
    }
}
