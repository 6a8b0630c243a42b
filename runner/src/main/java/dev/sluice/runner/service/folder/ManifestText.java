package dev.sluice.runner.service.folder;

import dev.sluice.connections.config.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * A pipeline's file as the service last read it, which after a broken edit is not the version that runs.
 *
 * @param text empty when the file cannot be read
 * @param problems its errors and warnings; one whose position names another source lies in a file that this one uses
 */
public record ManifestText(Path file, String text, List<Problem> problems) {}
