/** Compares what a run left behind with what its test expects, and words each difference for a reader. */
@NullMarked
package dev.sluice.runner.pipelinetest.compare;

import org.jspecify.annotations.NullMarked;
