package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/** One way to run executables. What it gives, bytes or rows, is known before anything runs. */
public sealed interface Program {
    /** Throws an {@link InvalidException} if the configuration forbids this way of running. */
    default void requireAllowed(DataUri resource) {}

    /** A program whose result is a file. */
    non-sealed interface OfBytes extends Program {
        /** The type of the result, where none is declared. */
        MediaType mediaType(Arguments attributes, Formats formats);

        /** Whether only a run tells the type of its result, so that {@link #mediaType} is a guess. */
        default boolean labelsItsResult() {
            return false;
        }

        /** Runs to the end, and gives a file in the launch's scratch room. */
        Result run(Launch launch);
    }

    /** A file, and what the run said of it. */
    record Result(Path file, Optional<MediaType> mediaType, Optional<Charset> characterSet) {
        public Result(Path file) {
            this(file, Optional.empty(), Optional.empty());
        }
    }

    /** A program whose result is rows. */
    non-sealed interface OfRows extends Program {
        /** Runs at least as far as the first row. */
        Recording run(Launch launch);

        /**
         * The executable as a query that is asked anew for each range of keys. It is an {@link InvalidException} if it
         * is anything else.
         *
         * @param identity what the result is to be known as
         */
        OrderedContent ordered(Launch launch, RowContent identity);
    }
}
