package dev.sluice.connections.resource;

import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;

/** The types of arguments that name resources. Each checks that its connections are declared. */
public final class ResourceTypes {
    public static final ValueType<DataUri> DATA_URI = ValueTypes.singleIn("data URI", ResourceTypes::declared);
    public static final ValueType<DataUri> SELECTOR = ValueTypes.singleIn("selector", ResourceTypes::selector);
    public static final ValueType<UriTemplate> URI_TEMPLATE =
            ValueTypes.singleIn("data URI template", (text, reading) -> UriTemplate.of(declared(text, reading)));
    public static final ValueType<TemplateString> TEMPLATE_STRING =
            ValueTypes.single("template string", TemplateString::parse);
    public static final ValueType<MediaType> MEDIA_TYPE = ValueTypes.single("media type", MediaType::parse);

    private ResourceTypes() {}

    private static DataUri declared(String text, Reading reading) {
        DataUri uri = DataUri.parse(text, reading.defaultConnection());
        for (String connection : uri.connections()) {
            if (!reading.connections().contains(connection)) {
                throw Catalog.unknownConnection(connection, reading.connections());
            }
        }
        return uri;
    }

    private static DataUri selector(String text, Reading reading) {
        DataUri uri = declared(text, reading);
        Glob.parse(uri.path());
        return uri;
    }
}
