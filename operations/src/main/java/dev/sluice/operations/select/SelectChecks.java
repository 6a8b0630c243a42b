package dev.sluice.operations.select;

import static dev.sluice.operations.select.SelectOperation.ARCHIVE_DATA_URI;
import static dev.sluice.operations.select.SelectOperation.CURSOR_BATCH_SIZE;
import static dev.sluice.operations.select.SelectOperation.CURSOR_COLUMNS;
import static dev.sluice.operations.select.SelectOperation.CURSOR_DELAY;
import static dev.sluice.operations.select.SelectOperation.DATA_SELECTOR;
import static dev.sluice.operations.select.SelectOperation.DONE_MARKER;
import static dev.sluice.operations.select.SelectOperation.LOGICAL_NAME;
import static dev.sluice.operations.select.SelectOperation.ON_SUCCESS;
import static dev.sluice.operations.select.SelectOperation.PROCESSING_TYPE;
import static dev.sluice.operations.select.SelectOperation.REDELIVER;
import static dev.sluice.operations.select.SelectOperation.STABLE_FOR;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.ResourceManifest;
import dev.sluice.connections.runtime.Fetcher;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.select.SelectOperation.SuccessAction;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.ProcessingType;
import java.util.List;

/** Reports the arguments of {@code select} that are well formed, but do not go together. */
record SelectChecks(Arguments arguments, BuildContext context) {
    void run() {
        if (arguments.get(DATA_SELECTOR).isEmpty()) {
            arguments.reject(DATA_SELECTOR, "The list of selectors is empty. Give one, such as *.csv@inbox.");
        }
        arguments.get(DATA_SELECTOR).forEach(this::checkSelector);
        arguments.get(LOGICAL_NAME).ifPresent(name -> checkVariables(LOGICAL_NAME, name));
        arguments.get(DONE_MARKER).ifPresent(this::checkMarker);
        if (arguments.get(ON_SUCCESS) == SuccessAction.ARCHIVE) {
            checkArchive(arguments.get(ARCHIVE_DATA_URI));
        } else {
            warnIfGiven(ARCHIVE_DATA_URI, "on-success: archive");
        }
        if (arguments.get(PROCESSING_TYPE) == ProcessingType.BATCH) {
            warnIfGiven(REDELIVER, "processing-type: stream");
        }
        arguments.get(CURSOR_COLUMNS).ifPresentOrElse(this::checkCursor, () -> {
            warnIfGiven(CURSOR_BATCH_SIZE, CURSOR_COLUMNS.name());
            warnIfGiven(CURSOR_DELAY, CURSOR_COLUMNS.name());
        });
    }

    private void checkSelector(DataUri selector) {
        context.checkSource(selector, arguments.positionOf(DATA_SELECTOR));
        if (selector.executable().isPresent() && arguments.get(ON_SUCCESS) != SuccessAction.KEEP) {
            arguments.warn(ON_SUCCESS, "on-success has no effect on " + selector + ": an executable is never removed.");
        }
        if (selector.executable().isEmpty() && context.connection(selector.connection()) instanceof Fetcher server) {
            checkFetched(selector, server);
        }
    }

    private void checkFetched(DataUri selector, Fetcher server) {
        try {
            server.requireSingle(selector.path());
        } catch (InvalidException pattern) {
            arguments.reject(DATA_SELECTOR, pattern.getMessage());
        }
        for (Argument<?> ofFiles : List.of(ON_SUCCESS, STABLE_FOR)) {
            if (arguments.isGiven(ofFiles)) {
                arguments.warn(ofFiles, ofFiles.name() + " has no effect on " + selector + ", which is only fetched.");
            }
        }
    }

    private void checkMarker(TemplateString marker) {
        checkVariables(DONE_MARKER, marker);
        if (marker.toString().isBlank() || marker.toString().contains("/")) {
            arguments.reject(
                    DONE_MARKER,
                    "A marker lies beside its file. Give a name with no folder, such as ${input_name}.done.");
        }
        if (arguments.get(DATA_SELECTOR).stream().noneMatch(this::isFiles)) {
            arguments.reject(DONE_MARKER, "Only a file can have a marker, and this step selects none.");
        }
    }

    private void checkArchive(UriTemplate archive) {
        checkVariables(ARCHIVE_DATA_URI, archive.path());
        if (!(context.connection(archive.connection()) instanceof FileConnection)) {
            arguments.reject(
                    ARCHIVE_DATA_URI, "An archive is a folder, and " + archive.connection() + " holds tables.");
        } else if (context.connection(archive.connection()) instanceof FileConnection files && !files.keepsFiles()) {
            arguments.reject(
                    ARCHIVE_DATA_URI, "An archive is a folder, and " + archive.connection() + " keeps no files.");
        }
        for (DataUri selector : arguments.get(DATA_SELECTOR)) {
            if (selector.connection().equals(archive.connection())
                    && Folders.of(selector.path()).equals(archive.path().toString())) {
                arguments.reject(
                        ARCHIVE_DATA_URI,
                        "The archive is the folder that " + selector + " selects from, so each file would be taken"
                                + " again. Choose another folder.");
            }
        }
    }

    private void checkCursor(List<String> columns) {
        if (columns.isEmpty()) {
            arguments.reject(CURSOR_COLUMNS, "A cursor needs a column, such as [updated_at, id].");
        }
        if (arguments.get(ON_SUCCESS) != SuccessAction.KEEP) {
            arguments.reject(
                    ON_SUCCESS,
                    "A table that a cursor follows is never removed. Leave out on-success or cursor-columns.");
        }
        arguments.get(DATA_SELECTOR).stream()
                .filter(selector -> isFiles(selector) && !ResourceManifest.isPossibleAt(selector.path()))
                .forEach(selector -> arguments.reject(
                        CURSOR_COLUMNS,
                        "A cursor follows a table or a query, and " + selector + " selects files. Leave out"
                                + " cursor-columns: a stream remembers which files it has taken."));
    }

    private void checkVariables(Argument<?> argument, TemplateString template) {
        context.checkVariables(template, arguments.positionOf(argument), name -> false);
        if (context.isStrict()) {
            arguments.get(DATA_SELECTOR).forEach(selector -> checkGroups(argument, template, selector));
        }
    }

    private void checkGroups(Argument<?> argument, TemplateString template, DataUri selector) {
        int groups = Selection.globOf(selector).groupCount();
        for (String name : template.variables()) {
            if (name.matches("[0-9]") && Integer.parseInt(name) > groups) {
                arguments.reject(
                        argument,
                        "$" + name + " has no value, since " + selector + " has " + groups
                                + (groups == 1 ? " wildcard" : " wildcards")
                                + ". They are numbered from 1, from the left.");
            }
        }
    }

    private void warnIfGiven(Argument<?> argument, String needed) {
        if (arguments.isGiven(argument)) {
            arguments.warn(argument, argument.name() + " has no effect without " + needed + ".");
        }
    }

    private boolean isFiles(DataUri selector) {
        return selector.executable().isEmpty()
                && context.connection(selector.connection()) instanceof FileConnection files
                && files.keepsFiles();
    }
}
