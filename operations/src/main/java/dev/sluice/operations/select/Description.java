package dev.sluice.operations.select;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.spi.RunContext;
import java.util.Optional;

/** What the step says of each resource that it finds. */
record Description(Optional<MediaType> mediaType, DataDef definition, Optional<TemplateString> logicalName) {
    Resource applyTo(Resource found, RunContext context) {
        Resource described = found.described(mediaType, definition);
        return logicalName
                .map(template -> described.withLogicalName(template.render(context.variables(described))))
                .orElse(described);
    }
}
