/** Writes the results of a run or a window to a folder: {@code results.json}, and a file for each table. */
@NullMarked
package dev.sluice.runner.results;

import org.jspecify.annotations.NullMarked;
