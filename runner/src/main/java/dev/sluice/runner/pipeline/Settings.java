package dev.sluice.runner.pipeline;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.runner.schedule.Schedule;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;

/** The arguments of a pipeline as a whole. */
public record Settings(Arguments arguments) {
    public static final Argument<Duration> POLL_INTERVAL = Argument.of(
                    "poll-interval", ValueTypes.DURATION, "The least time between two polls of a stream supplier.")
            .defaultsTo("1s");
    public static final Argument<Optional<Duration>> PUSH_INTERVAL = Argument.of(
                    "push-interval", ValueTypes.DURATION, "The least time between two resources sent downstream.")
            .optional();
    public static final Argument<Duration> WINDOW_INTERVAL = Argument.of(
                    "window-interval",
                    ValueTypes.DURATION,
                    "In a stream, batch steps run this long after the start, and at each multiple of it.")
            .defaultsTo("2s");
    public static final Argument<Integer> WINDOW_MAX_SIZE = Argument.of(
                    "window-max-size", ValueTypes.integerFrom(1), "A window that holds this many resources runs early.")
            .defaultsTo("10000");
    public static final Argument<Optional<Integer>> MAX_CYCLE_COUNT = Argument.of(
                    "max-cycle-count",
                    ValueTypes.integerFrom(0),
                    "End after the supplier has sent this many resources.")
            .optional();
    public static final Argument<Optional<Duration>> TIMEOUT = Argument.of(
                    "timeout", ValueTypes.POSITIVE_DURATION, "End after this long.")
            .optional();
    public static final Argument<TimeoutType> TIMEOUT_TYPE = Argument.of(
                    "timeout-type",
                    ValueTypes.choice(TimeoutType.class),
                    "Whether reaching `timeout` is a failure (`error`) or the normal end (`duration`).")
            .defaultsTo("error");
    public static final Argument<ErrorAction> ON_ERROR_ACTION = Argument.of(
                    "on-error-action",
                    ValueTypes.choice(ErrorAction.class),
                    "What happens to an input that a step fails on.")
            .defaultsTo("stop");
    public static final UriTemplate DEFAULT_PARKING =
            new UriTemplate(TemplateString.parse("parking/${pipeline_name}/${pipeline_start_time}"), Catalog.DATA_HOME);
    public static final Argument<UriTemplate> PARKING_DATA_URI = Argument.of(
                    "parking-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "The folder or schema that parked inputs go to. It may use `${pipeline_…}` and `${resource_…}`.")
            .aliases("parking-target-uri")
            .orElse(DEFAULT_PARKING, "`" + DEFAULT_PARKING + "`");
    public static final Argument<ParkingScope> PARKING_SCOPE = Argument.of(
                    "parking-scope",
                    ValueTypes.choice(ParkingScope.class),
                    "Whether the error action of a batch step falls on the input at fault, or on all of its inputs.")
            .defaultsTo("culprit");
    public static final Argument<ParkingOperation> PARKING_OPERATION = Argument.of(
                    "parking-operation",
                    ValueTypes.choice(ParkingOperation.class),
                    "`copy` leaves a parked source in place.")
            .defaultsTo("move");
    public static final Argument<Boolean> IS_STRICT = Argument.of(
                    "is-strict",
                    ValueTypes.BOOLEAN,
                    "Whether an unknown variable in a template string fails. When false it is empty text and a warning.")
            .aliases("strict-execution")
            .defaultsTo("true");
    public static final Argument<Optional<Integer>> RETRY_COUNT = Argument.of(
                    "retry-count", ValueTypes.integerFrom(0), "How often a step is tried again in an outage.")
            .optional("`2` in a batch; without end in a stream");
    public static final Argument<Duration> RETRY_INTERVAL = Argument.of(
                    "retry-interval",
                    ValueTypes.POSITIVE_DURATION,
                    "The first wait in an outage. It doubles up to a minute, with jitter.")
            .defaultsTo("1s");
    public static final Argument<Optional<Schedule>> SCHEDULE = Argument.of(
                    "schedule",
                    ValueTypes.single("cron line", Schedule::parse),
                    "When the service runs a batch pipeline: five cron fields, six with the second first, or `manual`.")
            .optional("once for each version of the file");
    public static final Argument<Optional<ZoneId>> TIME_ZONE = Argument.of(
                    "time-zone",
                    ValueTypes.single("time zone", Schedule::parseZone),
                    "The zone in which `schedule` is read, such as `Europe/Lisbon`.")
            .optional("the machine's");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(
            POLL_INTERVAL,
            PUSH_INTERVAL,
            WINDOW_INTERVAL,
            WINDOW_MAX_SIZE,
            MAX_CYCLE_COUNT,
            TIMEOUT,
            TIMEOUT_TYPE,
            ON_ERROR_ACTION,
            PARKING_DATA_URI,
            PARKING_SCOPE,
            PARKING_OPERATION,
            IS_STRICT,
            RETRY_COUNT,
            RETRY_INTERVAL,
            SCHEDULE,
            TIME_ZONE);

    /** What reaching the timeout means. */
    public enum TimeoutType {
        ERROR,
        DURATION
    }

    /** What happens to an input that a step fails on. */
    public enum ErrorAction {
        STOP,
        PARK,
        DISCARD
    }

    /** Which inputs of a failed batch step get the error action. */
    public enum ParkingScope {
        CULPRIT,
        BATCH
    }

    /** Whether a parked source leaves its place. */
    public enum ParkingOperation {
        MOVE,
        COPY
    }

    public <T> T get(Argument<T> argument) {
        return arguments.get(argument);
    }
}
