/** From YAML to a checked {@link dev.sluice.runner.manifest.Pipeline}, with every mistake reported at once. */
@NullMarked
package dev.sluice.runner.manifest;

import org.jspecify.annotations.NullMarked;
