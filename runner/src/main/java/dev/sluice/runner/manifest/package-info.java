/** From YAML to a checked {@link dev.sluice.runner.pipeline.Pipeline}, with every mistake reported at once. */
@NullMarked
package dev.sluice.runner.manifest;

import org.jspecify.annotations.NullMarked;
