/**
 * Where what failed goes, with its reason: putting it there exactly once, and reading and removing it for a replay.
 */
@NullMarked
package dev.sluice.runner.parking;

import org.jspecify.annotations.NullMarked;
