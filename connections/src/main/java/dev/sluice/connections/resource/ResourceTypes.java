package dev.sluice.connections.resource;

import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;

/** The types of arguments that name resources. Each checks that its connections are declared. */
public final class ResourceTypes {
    public static final ValueType<DataUri> DATA_URI = ValueTypes.spliced("data URI", ResourceTypes::declared);
    public static final ValueType<DataUri> SELECTOR = ValueTypes.spliced("selector", ResourceTypes::selector);
    public static final ValueType<UriTemplate> URI_TEMPLATE =
            ValueTypes.spliced("data URI template", ResourceTypes::template);
    public static final ValueType<TemplateString> TEMPLATE_STRING =
            ValueTypes.spliced("template string", (text, reading) -> TemplateString.parse(text));
    public static final ValueType<MediaType> MEDIA_TYPE = ValueTypes.single("media type", MediaType::parse);

    private ResourceTypes() {}

    private static DataUri declared(Spliced text, Reading reading) {
        requireDeclared(text, reading);
        return text.uri(reading.defaultConnection(), reading.urlConnections());
    }

    private static DataUri selector(Spliced text, Reading reading) {
        text.outlineUri(reading.defaultConnection()).glob();
        return declared(text, reading);
    }

    private static UriTemplate template(Spliced text, Reading reading) {
        requireDeclared(text, reading);
        return UriTemplate.parse(text, reading.defaultConnection(), reading.urlConnections());
    }

    private static void requireDeclared(Spliced text, Reading reading) {
        text.outlineUri(reading.defaultConnection()).connections().forEach(reading::requireConnection);
    }
}
