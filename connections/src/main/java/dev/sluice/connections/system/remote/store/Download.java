package dev.sluice.connections.system.remote.store;

import java.io.InputStream;

/**
 * A file that is being read.
 *
 * @param file the whole file's state when the reading began
 * @param bytes closing them early does not fetch the rest. The reader checks that they do not end too soon.
 */
public record Download(Entry file, InputStream bytes) {}
