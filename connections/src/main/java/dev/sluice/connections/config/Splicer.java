package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.Spliced;

/** Puts values into a scalar's text before it is read, as a pipeline does for {@code {{ … }}}. */
@FunctionalInterface
public interface Splicer {
    Splicer NONE = scalar -> Spliced.of(scalar.text());

    /** A mistake in the text is an {@link InvalidException}. */
    Spliced splice(Node.Scalar scalar);
}
