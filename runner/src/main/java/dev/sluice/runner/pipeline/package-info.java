/** A pipeline as it runs: its steps, settings and variables, all checked. {@code manifest} makes one from YAML. */
@NullMarked
package dev.sluice.runner.pipeline;

import org.jspecify.annotations.NullMarked;
