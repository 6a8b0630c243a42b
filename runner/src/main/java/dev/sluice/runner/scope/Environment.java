package dev.sluice.runner.scope;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.runner.journal.Journal;
import java.io.PrintWriter;
import java.nio.file.Path;

/**
 * What all the runs of one process share.
 *
 * @param catalog the declared and built-in connections, without {@code md} and {@code memory}, which each run adds
 * @param dataHome the folder of the connection {@code data-home}
 * @param out where steps print
 */
public record Environment(Catalog catalog, Journal journal, Path dataHome, Secrets secrets, PrintWriter out) {}
