/**
 * Runs a checked pipeline: polls its supplier, pushes each delivery through the steps, gathers windows, applies the
 * error action and settles.
 */
@NullMarked
package dev.sluice.runner.engine;

import org.jspecify.annotations.NullMarked;
