/** Puts the engine's events and results into the terms of the Java API, for its listeners and its callers. */
@NullMarked
package dev.sluice.runner.audience;

import org.jspecify.annotations.NullMarked;
