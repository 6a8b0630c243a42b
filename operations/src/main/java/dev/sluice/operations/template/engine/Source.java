package dev.sluice.operations.template.engine;

import dev.sluice.connections.format.MediaType;

/**
 * The text of a template, before it is compiled.
 *
 * @param name what messages call it
 */
public record Source(String name, String text, MediaType mediaType, Includes includes) {
    public Markup markup() {
        return Markup.of(mediaType);
    }
}
