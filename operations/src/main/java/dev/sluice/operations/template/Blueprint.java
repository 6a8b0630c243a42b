package dev.sluice.operations.template;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.template.engine.CompiledText;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.Source;
import dev.sluice.operations.template.mail.Inliner;
import dev.sluice.operations.template.plain.JsonTree;
import dev.sluice.operations.tera.Tera;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A template of a step, compiled.
 *
 * @param attributes without their prefix
 * @param granularity what one document is made for
 */
record Blueprint(
        Source source,
        Variables attributes,
        CompiledText text,
        Granularity granularity,
        Optional<UnaryOperator<String>> finish) {
    static final String PREFIX = "template";

    static Blueprint compile(Source source, Variables attributes, Settings settings, Tera tera) {
        if (settings.isCumulative(source.mediaType())) {
            if (!JsonTree.isJson(source.mediaType())) {
                throw new InvalidException(source.name() + " is of type " + source.mediaType()
                        + ", and only JSON can be cumulative. Write processing-type: map.");
            }
            return new Blueprint(source, attributes, new JsonTree(source), Granularity.RESOURCE, Optional.empty());
        }
        boolean mail = settings.email() && source.markup() == Markup.HTML;
        return new Blueprint(
                source,
                attributes,
                settings.engine().compile(source, tera),
                settings.granularity(),
                mail ? Optional.of(new Inliner(source)::inline) : Optional.empty());
    }

    Blueprint with(Variables newAttributes) {
        return new Blueprint(source, newAttributes, text, granularity, finish);
    }

    Variables variables() {
        return attributes.prefixed(PREFIX);
    }
}
