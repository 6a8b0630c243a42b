package dev.sluice.runner.api.result;

import java.util.List;
import java.util.Optional;

/** A table's shape and file. Its rows are freed with their run, so ask for results to be written to keep them. */
public interface ResultTable {

    List<String> columns();

    long rowCount();

    /** The absolute path of its file, or its URL on a remote connection. Empty when it was not written. */
    Optional<String> file();

    /** That of its {@link #file}. */
    Optional<ResultFormat> format();
}
