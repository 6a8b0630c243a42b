package dev.sluice.connections.format;

import dev.sluice.connections.failure.SluiceException;
import java.io.InputStream;

/** Bytes that can be read from their start, as often as needed. */
@FunctionalInterface
public interface ByteSource {

    /** The stream reports its failures as {@link SluiceException}s, since only its system knows their kind. */
    InputStream open();
}
