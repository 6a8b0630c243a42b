package dev.sluice.connections.resource;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.uri.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that can be asked of one resource by name: each {@link Attribute}, and those of its format. */
public final class Attributes {
    private final Resource resource;
    /** What the format found, which is asked once since it may read the whole file. */
    private @Nullable List<Format.Detail> details;

    /**
     * An attribute, whichever resource is asked for it.
     *
     * @param name as it is shown: {@code logical_name}
     */
    public record Key(String name, ColumnType type, String description) {
        public static Key of(Attribute attribute) {
            return new Key(attribute.key(), attribute.type(), attribute.description());
        }

        private static Key of(Argument<?> ofFormat) {
            Shape shape = ofFormat.type().shape();
            ColumnType type = ColumnType.TEXT;
            if (shape.equals(ValueTypes.BOOLEAN.shape())) {
                type = ColumnType.BOOLEAN;
            } else if (shape.equals(ValueTypes.integerFrom(0).shape())) {
                type = ColumnType.BIGINT;
            }
            String firstSentence = ofFormat.help().split("\\.( |$)", 2)[0].replace("`", "");
            return new Key(ofFormat.name().replace('-', '_'), type, firstSentence);
        }
    }

    public Attributes(Resource resource) {
        this.resource = resource;
    }

    /** Those that any resource has, and then those of the formats. */
    public static List<Key> keys(Formats formats) {
        return Stream.concat(
                        Arrays.stream(Attribute.values()).map(Key::of),
                        formats.attributes().arguments().stream()
                                .filter(argument -> !argument.isSecret())
                                .map(Key::of))
                .toList();
    }

    /** By its name or an alias, in any spelling. */
    public static Optional<Key> named(String name, Formats formats) {
        return Attribute.named(name)
                .map(Key::of)
                .or(() -> formats.attributes()
                        .find(name)
                        .filter(argument -> !argument.isSecret())
                        .map(Key::of));
    }

    /** As {@link #named}, among the formats that the resource's site has. */
    public Optional<Key> key(String name) {
        return named(name, resource.catalog().formats());
    }

    /** A value of the key's type, or empty where it does not apply. */
    public Optional<Object> get(Key key) {
        Optional<Attribute> common = Attribute.named(key.name());
        if (common.isPresent()) {
            return common.get().of(resource);
        }
        if (!resource.isFile() || !resource.holdsRows()) {
            return Optional.empty();
        }
        return resource.format()
                .attributes()
                .find(key.name())
                .flatMap(this::ofFormat)
                .map(text -> switch (key.type().kind()) {
                    case BOOLEAN -> Boolean.valueOf(text);
                    case INTEGER -> Long.valueOf(text);
                    default -> text;
                });
    }

    /** The attributes as a template string's variables, without a prefix. One that does not apply is empty text. */
    public Variables variables() {
        return name -> key(name).map(key -> get(key).map(Values::text).orElse(""));
    }

    /** As it was detected, else as it was given, else its default. */
    private Optional<String> ofFormat(Argument<?> attribute) {
        if (details == null) {
            details = resource.format().describe(resource.asSource());
        }
        return details.stream()
                .filter(detail -> detail.attribute().equals(attribute))
                .map(Format.Detail::value)
                .findFirst()
                .or(() -> written(resource.definition().attributes().get(attribute)));
    }

    private static Optional<String> written(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.flatMap(Attributes::written);
        } else if (value instanceof List<?> list) {
            return list.isEmpty()
                    ? Optional.empty()
                    : Optional.of(list.stream().map(String::valueOf).collect(joining(", ")));
        }
        return Optional.of(value instanceof Enum<?> choice ? Spelling.of(choice) : value.toString());
    }
}
