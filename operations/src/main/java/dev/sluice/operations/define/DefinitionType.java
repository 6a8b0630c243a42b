package dev.sluice.operations.define;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Optional;

/** Reads a {@link Definition}. */
final class DefinitionType {
    private static final Argument<Optional<DataUri>> DATA_URI = Argument.of(
                    "data-uri", ResourceTypes.DATA_URI, "The file, table, runtime resource or resource manifest.")
            .optional();
    private static final Argument<Optional<MediaType>> MEDIA_TYPE = Argument.of(
                    "media-type", ResourceTypes.MEDIA_TYPE, "The type of that file, as a full name or an extension.")
            .optional("by its extension");
    private static final Argument<Optional<List<Node>>> DATA_RECORDS = Argument.of(
                    "data-records",
                    ValueTypes.listOf(ValueTypes.ANY),
                    "The records: each a list of values in the order of the columns, or a map from column to value.")
            .aliases("data")
            .optional();
    private static final Argument<DataDef> DATA_DEF = Argument.of(
                    "data-def",
                    DataDefType.TYPE,
                    "Its logical name, columns and format attributes. Records with no logical name are `anonymous`.")
            .orElse(DataDef.NONE, "");
    private static final ValueType<Arguments> GROUP =
            ValueTypes.group(ArgumentSpec.of(DATA_URI, MEDIA_TYPE, DATA_RECORDS, DATA_DEF));

    static final ValueType<Definition> TYPE = new ValueType<>(GROUP.shape(), DefinitionType::read);

    private DefinitionType() {}

    private static Optional<Definition> read(Node node, Reading reading) {
        Problems problems = reading.problems();
        return GROUP.read(node, reading)
                .flatMap(given -> problems.attempt(node.position(), () -> definition(given, reading)));
    }

    private static Definition definition(Arguments given, Reading reading) {
        Optional<DataUri> uri = given.get(DATA_URI);
        if (uri.isPresent()) {
            if (given.isGiven(DATA_RECORDS)) {
                given.reject(DATA_RECORDS, "A resource has either a data-uri or data-records. Keep one.");
            }
            return new Definition.Named(
                    uri.get(), given.positionOf(DATA_URI), given.get(MEDIA_TYPE), given.get(DATA_DEF));
        }
        if (!given.isGiven(DATA_RECORDS) && given.get(DATA_DEF).columns().isEmpty()) {
            throw new InvalidException("A resource needs a data-uri, or data-records.");
        }
        if (given.isGiven(MEDIA_TYPE)) {
            given.warn(MEDIA_TYPE, "media-type has no effect without a data-uri: inline records are a table.");
        }
        Arguments attributes = given.get(DATA_DEF).attributes();
        reading.formatAttributes().arguments().stream()
                .filter(attribute -> attributes.isGiven(attribute) && !InlineRecords.ATTRIBUTES.contains(attribute))
                .forEach(attribute ->
                        attributes.warn(attribute, attribute.name() + " has no effect on inline records."));
        List<Node> records = given.get(DATA_RECORDS).orElse(List.of());
        return new Definition.Inline(InlineRecords.read(records, given.get(DATA_DEF), reading.problems()));
    }
}
