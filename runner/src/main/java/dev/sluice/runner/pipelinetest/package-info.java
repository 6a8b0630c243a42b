/** Runs the cases of a pipeline's test file on the real engine, and says where the result is not the expected one. */
@NullMarked
package dev.sluice.runner.pipelinetest;

import org.jspecify.annotations.NullMarked;
