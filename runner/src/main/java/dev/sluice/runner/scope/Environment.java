package dev.sluice.runner.scope;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.journal.Journal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What all the runs of one process share.
 *
 * @param catalog the declared and built-in connections, without {@code md} and {@code memory}, which each run adds
 * @param dataHome the folder of the connection {@code data-home}
 * @param out where steps print
 */
public record Environment(
        Catalog catalog, Journal journal, Path dataHome, Secrets secrets, PrintWriter out, List<IoService> io) {

    /** With no way to reach people. */
    public Environment(Catalog catalog, Journal journal, Path dataHome, Secrets secrets, PrintWriter out) {
        this(catalog, journal, dataHome, secrets, out, List.of());
    }

    public Environment withCatalog(Catalog newCatalog) {
        return new Environment(newCatalog, journal, dataHome, secrets, out, io);
    }

    /** The same, with these services after its own. */
    public Environment withIo(List<IoService> more) {
        return new Environment(
                catalog,
                journal,
                dataHome,
                secrets,
                out,
                Stream.concat(io.stream(), more.stream()).toList());
    }
}
