package dev.sluice.operations.template;

import dev.sluice.operations.template.engine.CompiledText;
import dev.sluice.operations.template.engine.ScopedText;
import dev.sluice.operations.template.engine.Source;
import dev.sluice.operations.template.pebble.PebbleText;
import dev.sluice.operations.template.plain.NativeText;
import dev.sluice.operations.template.thymeleaf.ThymeleafText;
import dev.sluice.operations.tera.Escaping;
import dev.sluice.operations.tera.Tera;
import java.util.Map;

/** The template languages. Each one's library is loaded when a template of it is compiled. */
public enum Engine {
    NATIVE,
    THYMELEAF,
    PEBBLE,
    TERA;

    CompiledText compile(Source source, Tera tera) {
        return switch (this) {
            case NATIVE -> new NativeText(source);
            case THYMELEAF -> new ThymeleafText(source);
            case PEBBLE -> new PebbleText(source);
            case TERA -> inTera(source, tera);
        };
    }

    private static ScopedText inTera(Source source, Tera tera) {
        Escaping escaping = switch (source.markup()) {
            case NONE -> Escaping.NONE;
            case HTML -> Escaping.HTML;
            case XML -> Escaping.XML;
            case JSON -> Escaping.JSON;
        };
        return tera.templates(Map.of(source.name(), source.text()), source.includes()::find)
                .get(source.name())
                .escaping(escaping)::render;
    }
}
