/** The benchmark's baselines that are written in Java. Each stays running, so that it is timed warm. */
@NullMarked
package dev.sluice.bench;

import org.jspecify.annotations.NullMarked;
