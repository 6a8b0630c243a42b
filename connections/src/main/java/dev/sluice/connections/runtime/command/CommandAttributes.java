package dev.sluice.connections.runtime.command;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a {@code data-def} may say of a command. */
public final class CommandAttributes {
    private static final DateTimeFormatter START_TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH-mm-ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** Stands for the execution connection, which no name can. */
    static final String WHERE_IT_RUNS = "";

    private static final ValueType<UriTemplate> FILE = ValueTypes.spliced("data URI template", CommandAttributes::file);

    static final Argument<List<String>> ARGUMENTS = Argument.of(
                    "arguments",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "A command's arguments. Each is passed as it is, through no shell.")
            .orElse(List.of(), "");
    static final Argument<Duration> TIME_OUT = Argument.of(
                    "time-out",
                    ValueTypes.POSITIVE_DURATION,
                    "How long a command may run. Then it is killed, with all the processes that it started.")
            .defaultsTo("60s");
    static final Argument<Optional<DataUri>> WORKING_DIRECTORY = Argument.of(
                    "working-directory",
                    ValueTypes.spliced("data URI", CommandAttributes::folder),
                    "The local folder that a command runs in. A path alone starts from the execution connection.")
            .optional("the execution connection's folder");
    static final Argument<Optional<UriTemplate>> STDOUT_DATA_URI = Argument.of(
                    "stdout-data-uri", FILE, "A file that each run of a command replaces with its standard output.")
            .optional();
    static final Argument<Optional<UriTemplate>> STDERR_DATA_URI = Argument.of(
                    "stderr-data-uri", FILE, "A file that each run of a command replaces with its standard error.")
            .optional();
    static final Argument<Optional<UriTemplate>> RESULT_DATA_URI = Argument.of(
                    "result-data-uri", FILE, "A file that a command writes, and which is its content.")
            .optional("its standard output");

    public static final ArgumentSpec SPEC =
            ArgumentSpec.of(ARGUMENTS, TIME_OUT, WORKING_DIRECTORY, STDOUT_DATA_URI, STDERR_DATA_URI, RESULT_DATA_URI);

    private CommandAttributes() {}

    /** What the names of a command's files may hold. */
    static Variables variables(String name, String logicalName, Instant start) {
        Variables names = asked -> switch (Spelling.fold(asked)) {
            case "name" -> Optional.of(name);
            case "logicalname" -> Optional.of(logicalName);
            default -> Optional.empty();
        };
        Variables time =
                asked -> Spelling.same(asked, "start_time") ? Optional.of(START_TIME.format(start)) : Optional.empty();
        return names.or(names.prefixed("executable", "input", "in")).or(time.prefixed("execution"));
    }

    private static UriTemplate file(Spliced text, Reading reading) {
        UriTemplate template = UriTemplate.parse(text, reading.defaultConnection());
        reading.requireConnection(template.connection());
        // An unknown variable shows now, and not once the command has run.
        template.render(variables("name", "name", Instant.EPOCH));
        return template;
    }

    private static DataUri folder(Spliced text, Reading reading) {
        DataUri uri = text.uri(WHERE_IT_RUNS);
        if (!uri.connection().equals(WHERE_IT_RUNS)) {
            reading.requireConnection(uri.connection());
        }
        return uri;
    }
}
