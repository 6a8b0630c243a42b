package dev.sluice.runner.api.result;

import dev.sluice.operations.value.Value;
import java.time.Duration;
import java.util.Map;
import java.util.NoSuchElementException;

/** What one execution of a step gave. Names are dotted paths below its {@link #source}. */
public interface StepResults {

    /** The ways in which an execution ends. */
    enum Status {
        COMPLETED,
        SKIPPED,
        FAILED
    }

    /** Its path in the store. */
    String source();

    Status status();

    Duration duration();

    /** What is known about the execution: {@code status}, {@code duration_ms}, and what the operation adds. */
    Map<String, Value> meta();

    /** The data that is not a table. A value's class is its type: {@link Value.Int}, {@link Value.Decimal} and so on. */
    Map<String, Value> scalars();

    /** The data that is a table. */
    Map<String, ResultTable> tables();

    /** One of the {@link #scalars}, or else a {@link NoSuchElementException} that names the nearest. */
    Value scalar(String name);

    /** One of the {@link #tables}, or else a {@link NoSuchElementException} that names the nearest. */
    ResultTable table(String name);
}
