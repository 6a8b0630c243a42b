/** The test file, {@code NAME.test.yml}: where it is found, what it may hold, and what it says once it is checked. */
@NullMarked
package dev.sluice.runner.pipelinetest.file;

import org.jspecify.annotations.NullMarked;
