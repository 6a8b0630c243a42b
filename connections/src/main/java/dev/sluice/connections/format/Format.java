package dev.sluice.connections.format;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.io.OutputStream;
import java.util.List;
import java.util.ServiceLoader;

/** A way to keep rows in a file. Found with {@link ServiceLoader}. */
public interface Format {

    MediaType mediaType();

    /** In lower case, without the dot. The first is given to files that Sluice names. */
    List<String> extensions();

    /** What a {@code data-def} may set. Formats that share an attribute share its declaration. */
    ArgumentSpec attributes();

    RowReader read(Source source, ReadOptions options);

    /** Writes a whole file. The writer does not close {@code out}. */
    RowWriter write(OutputStream out, Schema schema, Arguments attributes);

    /** Whether the file tells numbers and dates from text, so that untyped columns need a type before they are written. */
    default boolean isTyped() {
        return false;
    }

    /** Whether a file tells which columns it was written with, so that more rows must fit them. */
    default boolean keepsColumns() {
        return true;
    }

    /** Whether more rows go before the end of a file, so that {@link #append} writes all of it again. */
    default boolean rewritesToAppend() {
        return false;
    }

    /**
     * Writes what must follow the bytes of {@code existing} for more rows to be in it, spelt as that file is spelt, or
     * the {@linkplain #rewritesToAppend whole longer file}. Batches have the existing file's columns.
     */
    default RowWriter append(Source existing, OutputStream out) {
        throw new InvalidException("Rows cannot be added to " + existing.name() + ": a file of type " + mediaType()
                + " is written whole. Use replace, or a format such as CSV.");
    }

    /** Refuses a file of no columns that holds something else, which a new file in its place would lack. */
    default void checkReplaceable(Source blank) {}

    /** For a file that {@link #append} would harm. */
    static DataException cannotAdd(Source existing, String reason) {
        return new DataException(
                "Rows cannot be added to " + existing.name() + ": " + reason + ". Use replace, or another target.");
    }

    /** How the file is read: each attribute as it was given or detected. This may read all of the file. */
    default List<Detail> describe(Source source) {
        return List.of();
    }

    /** One of the format's attributes, with the value that it has for a file. */
    record Detail(Argument<?> attribute, String value) {}

    /**
     * A file to read.
     *
     * @param name as messages give it
     */
    record Source(String name, ByteSource bytes, Arguments attributes, Limits limits) {}
}
