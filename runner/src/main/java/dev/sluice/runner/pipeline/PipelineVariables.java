package dev.sluice.runner.pipeline;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Durations;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.ProcessingType;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The variables {@code pipeline_…} of a template string: the pipeline's attributes and its arguments. */
public final class PipelineVariables {
    /** Safe in a file name on any system, and sorts by time. */
    private static final DateTimeFormatter START_TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH-mm-ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private PipelineVariables() {}

    /** A time as {@code start_time} has it. */
    public static String asFileName(Instant time) {
        return START_TIME.format(time);
    }

    public static Variables of(String pipeline, ProcessingType type, Settings settings, Instant startTime) {
        Variables bare = name -> switch (Spelling.fold(name)) {
            case "name", "logicalname" -> Optional.of(pipeline);
            case "processingtype" -> Optional.of(Spelling.of(type));
            case "starttime" -> Optional.of(START_TIME.format(startTime));
            default -> Settings.SPEC.find(name).map(argument -> text(settings.get(argument)));
        };
        return bare.prefixed("pipeline", "pipe");
    }

    /** The usual spelling of each variable. */
    public static List<String> names() {
        Stream<String> attributes = Stream.of("name", "logical_name", "processing_type", "start_time");
        Stream<String> arguments = Settings.SPEC.arguments().stream().map(Argument::name);
        return Stream.concat(attributes, arguments)
                .map(name -> "pipeline_" + name.replace('-', '_'))
                .toList();
    }

    private static String text(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(PipelineVariables::text).orElse("");
        } else if (value instanceof Duration duration) {
            return Durations.format(duration);
        } else if (value instanceof Enum<?> choice) {
            return Spelling.of(choice);
        }
        return value.toString();
    }
}
