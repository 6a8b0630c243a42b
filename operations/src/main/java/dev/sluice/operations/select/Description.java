package dev.sluice.operations.select;

import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.topic.Topic;
import dev.sluice.connections.topic.ValueFormat;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.spi.RunContext;
import java.util.Optional;

/** What the step says of each resource that it finds. */
record Description(Optional<MediaType> mediaType, DataDef definition, Optional<TemplateString> logicalName) {
    Resource applyTo(Resource found, RunContext context) {
        Resource described = withValuesRead(found.described(mediaType, definition), context);
        return logicalName
                .map(template -> described.withLogicalName(template.render(context.variables(described))))
                .orElse(described);
    }

    /** A topic is rows, but its values are read as a file is. */
    private Resource withValuesRead(Resource found, RunContext context) {
        if (!(found.content() instanceof Topic topic)) {
            return found;
        }
        Limits limits = context.catalog().formats().limits();
        return found.withContent(topic.readAs(
                mediaType.flatMap(ValueFormat::of), found.definition().attributes(), limits));
    }
}
