package dev.sluice.runner.store;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.RecordShape;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The parts of the store that no step gives: {@code pipeline}, {@code input} and {@code window}. */
public final class BuiltInRoots {
    public static final String PIPELINE = "pipeline";
    public static final String INPUT = "input";
    public static final String WINDOW = "window";

    public static final List<String> PIPELINE_KEYS = List.of("name", "logical_name", "processing_type", "start_time");
    public static final List<String> WINDOW_KEYS = List.of("start", "end", "size");
    private static final List<Attribute> ATTRIBUTES = List.of(Attribute.values());
    public static final List<String> INPUT_KEYS =
            ATTRIBUTES.stream().map(Attribute::key).toList();

    private static final RecordShape INPUT_SHAPE = new RecordShape(INPUT_KEYS);

    private BuiltInRoots() {}

    public static MapValue pipeline(String name, ProcessingType type, Instant startTime) {
        List<Value> values = List.of(Value.of(name), Value.of(name), Value.of(Spelling.of(type)), time(startTime));
        return MapValue.of(Map.of(PIPELINE, new RecordShape(PIPELINE_KEYS).map(values)));
    }

    public static Scope window(Instant start, Instant end, int size) {
        return Scope.of(WINDOW, new RecordShape(WINDOW_KEYS).map(List.of(time(start), time(end), Value.of(size))));
    }

    /** An attribute is worked out when it is first read, since some take a pass over the resource. */
    public static Scope input(Resource resource) {
        Map<Integer, Value> known = new HashMap<>();
        IntFunction<Value> attribute = index -> known.computeIfAbsent(
                index, key -> Value.ofCell(ATTRIBUTES.get(key).of(resource).orElse(null)));
        return Scope.of(INPUT, INPUT_SHAPE.view(attribute).orElse(name -> unlisted(resource, name)));
    }

    /** Whether {@link #input} may have this key, be it one of {@link #INPUT_KEYS} or not. */
    public static boolean inputMayHave(String key, Formats formats) {
        return key.matches("[0-9]") || Attributes.named(key, formats).isPresent();
    }

    /** A glob group, an attribute of the format, or another spelling of a common one. */
    private static @Nullable Value unlisted(Resource resource, String name) {
        Optional<Value> group = Attribute.groupsOf(resource).find(name).map(Value::of);
        Attributes attributes = new Attributes(resource);
        return group.or(() -> attributes
                        .key(name)
                        .map(key -> Value.ofCell(attributes.get(key).orElse(null))))
                .orElse(null);
    }

    private static Value time(Instant instant) {
        return Value.ofCell(instant.truncatedTo(ChronoUnit.MILLIS).atOffset(ZoneOffset.UTC));
    }
}
