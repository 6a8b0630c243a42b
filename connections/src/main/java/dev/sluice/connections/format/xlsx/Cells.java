package dev.sluice.connections.format.xlsx;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a sheet's cells go, row by row and from left to right. Rows and columns count from 0. */
interface Cells {
    void truth(int row, int column, boolean value);

    /** {@code format} is a number format of Excel's, or null for the general one. */
    void number(int row, int column, Number value, @Nullable String format);

    /** {@code escaped} has passed {@link Escapes#encode}. */
    void text(int row, int column, String escaped, @Nullable String format);

    void endRow(int row) throws IOException;

    void finish() throws IOException;

    /** Frees what it holds, but not the stream that it writes to. */
    default void close() {}
}
