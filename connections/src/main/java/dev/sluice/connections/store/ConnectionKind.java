package dev.sluice.connections.store;

import dev.sluice.connections.config.ArgumentSpec;
import java.util.ServiceLoader;

/** A kind of system that a connection's {@code uri} can name. Found with {@link ServiceLoader}. */
public interface ConnectionKind {

    /** For the reference: {@code Local folder}. */
    String title();

    /** For the reference, in Markdown: which URIs it takes, and what to know about it. */
    String help();

    boolean accepts(String uri);

    /** What a connection of this kind takes besides {@link ConnectionSettings#COMMON}. */
    ArgumentSpec arguments();

    /** Checks the settings, and does not yet touch the system. */
    Connection create(ConnectionSettings settings);
}
