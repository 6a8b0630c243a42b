/**
 * What an operation implements, and what it is handed. An operation is plain blocking Java: the engine does the
 * polling, pacing, retrying, parking and settling around it.
 */
@NullMarked
package dev.sluice.operations.spi;

import org.jspecify.annotations.NullMarked;
