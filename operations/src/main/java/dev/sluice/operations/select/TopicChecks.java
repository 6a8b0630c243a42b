package dev.sluice.operations.select;

import static dev.sluice.operations.select.SelectOperation.CURSOR_COLUMNS;
import static dev.sluice.operations.select.SelectOperation.DATA_SELECTOR;
import static dev.sluice.operations.select.SelectOperation.GROUP_ID;
import static dev.sluice.operations.select.SelectOperation.MEDIA_TYPE;
import static dev.sluice.operations.select.SelectOperation.ON_SUCCESS;
import static dev.sluice.operations.select.SelectOperation.PROCESSING_TYPE;
import static dev.sluice.operations.select.SelectOperation.REDELIVER;
import static dev.sluice.operations.select.SelectOperation.STABLE_FOR;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.topic.ValueFormat;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.ProcessingType;
import java.util.List;
import java.util.stream.Stream;

/** Reports the arguments of {@code select} that do not go with topics, or that need them. */
record TopicChecks(Arguments arguments, BuildContext context) {

    /** Whether the step joins a consumer group. */
    boolean followsTopics() {
        return arguments.get(PROCESSING_TYPE) == ProcessingType.STREAM && selectsTopics();
    }

    void run() {
        if (followsTopics()) {
            checkStream();
        } else if (arguments.isGiven(GROUP_ID)) {
            arguments.reject(
                    GROUP_ID,
                    "Only a stream of topics joins a group; a batch reads all of a topic at each run."
                            + " Leave group-id out, or select topics with processing-type: stream.");
        }
        if (!selectsTopics()) {
            return;
        }
        if (arguments
                .get(MEDIA_TYPE)
                .filter(type -> ValueFormat.of(type).isEmpty())
                .isPresent()) {
            arguments.reject(MEDIA_TYPE, "The values of a topic are read as json or as text. Write one of these.");
        }
        if (arguments.get(ON_SUCCESS) != SelectOperation.SuccessAction.KEEP) {
            arguments.reject(ON_SUCCESS, "Messages stay in their topic until it deletes them. Leave on-success out.");
        }
        if (arguments.isGiven(CURSOR_COLUMNS)) {
            arguments.reject(CURSOR_COLUMNS, "A stream follows a topic by its offsets. Leave cursor-columns out.");
        }
    }

    private void checkStream() {
        List<DataUri> selectors = arguments.get(DATA_SELECTOR);
        if (selectors.stream().map(DataUri::connection).distinct().count() > 1) {
            arguments.reject(
                    DATA_SELECTOR,
                    "A stream of topics selects from one connection. Give the other selectors a pipeline of their own.");
        }
        if (arguments.get(GROUP_ID).filter(String::isBlank).isPresent()) {
            arguments.reject(GROUP_ID, "A group needs a name. Leave group-id out for that of the pipeline.");
        }
        Stream.of(STABLE_FOR, REDELIVER)
                .filter(arguments::isGiven)
                .forEach(argument -> arguments.warn(argument, argument.name() + " has no effect on a topic."));
    }

    private boolean selectsTopics() {
        return arguments.get(DATA_SELECTOR).stream()
                .anyMatch(selector -> selector.executable().isEmpty()
                        && context.connection(selector.connection()) instanceof TopicConnection);
    }
}
