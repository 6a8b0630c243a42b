package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.ResultsSettings;
import dev.sluice.runner.pipeline.Settings;
import java.util.Optional;
import java.util.TreeSet;

/** What is wrong or risky in a pipeline's arguments, seen beside one another and beside its supplier. */
final class SettingsCheck {

    private SettingsCheck() {}

    static void check(Settings settings, Optional<SupplierStep> supplier, Catalog catalog, Problems problems) {
        new VariableCheck(settings, catalog.formats()).inParking(problems);
        supplier.ifPresent(step -> warnOfMovedTables(settings, step, catalog));
        supplier.ifPresent(step -> refuseScheduledStream(settings, step));
        String parking = settings.get(Settings.PARKING_DATA_URI).connection();
        if (parking.equals(DataUri.URL) || catalog.urlConnectionNames().contains(parking)) {
            settings.arguments()
                    .reject(Settings.PARKING_DATA_URI, "A web server cannot be a parking. Name a folder or a schema.");
        } else if (catalog.connections().stream()
                .anyMatch(each -> each instanceof TopicConnection && each.name().equals(parking))) {
            settings.arguments()
                    .reject(
                            Settings.PARKING_DATA_URI,
                            "A topic cannot be a parking, since nothing in it can be mended. Name a folder or a schema.");
        } else if (catalog.connectionNames().contains(parking) && !keepsData(catalog.connection(parking))) {
            settings.arguments()
                    .reject(
                            Settings.PARKING_DATA_URI,
                            "What is parked must outlast the run, and " + parking
                                    + " keeps nothing. Name a folder or a schema.");
        }
    }

    static void checkResults(Arguments given, Pipeline pipeline, Catalog catalog, Problems problems) {
        ResultsSettings results = pipeline.results().orElseThrow();
        if (!(catalog.connection(results.folder().connection()) instanceof FileConnection)) {
            given.reject(ResultsSettings.OUTPUT_PATH, "Results are files. Name a folder.");
        }
        new VariableCheck(pipeline.settings(), catalog.formats())
                .inResults(results.folder().path(), given.positionOf(ResultsSettings.OUTPUT_PATH), problems);
        // A step that could not be made is not in the pipeline, and would be missed here.
        if (problems.errorCount() == 0) {
            results.objections(pipeline).forEach(objection -> given.reject(ResultsSettings.EXCLUDE, objection));
        }
    }

    private static void refuseScheduledStream(Settings settings, SupplierStep supplier) {
        if (supplier.processingType() == ProcessingType.STREAM
                && settings.get(Settings.SCHEDULE).isPresent()) {
            settings.arguments()
                    .reject(
                            Settings.SCHEDULE,
                            "A stream pipeline runs all the time, so it cannot have a schedule."
                                    + " Remove \"schedule\", or give its first step \"processing-type: batch\".");
        }
    }

    private static void warnOfMovedTables(Settings settings, SupplierStep supplier, Catalog catalog) {
        boolean moves = settings.get(Settings.ON_ERROR_ACTION) == Settings.ErrorAction.PARK
                && settings.get(Settings.PARKING_OPERATION) == Settings.ParkingOperation.MOVE;
        if (!moves || supplier.movesCursor()) {
            return;
        }
        for (String name : new TreeSet<>(supplier.sourceConnections())) {
            Connection source = catalog.connection(name);
            if (source instanceof TableConnection && !(source instanceof MemoryConnection)) {
                settings.arguments()
                        .warn(
                                Settings.ON_ERROR_ACTION,
                                "If a step fails, parking will move the source table out of \"" + name
                                        + "\" and drop it there. Set \"parking-operation: copy\" to leave it in place.");
            }
        }
    }

    private static boolean keepsData(Connection connection) {
        return connection instanceof FileConnection
                || (connection instanceof TableConnection && !(connection instanceof MemoryConnection));
    }
}
