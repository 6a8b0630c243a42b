/** Shows how far a run has come, on one line of a terminal that gives way to all other output. */
@NullMarked
package dev.sluice.runner.cli.progress;

import org.jspecify.annotations.NullMarked;
