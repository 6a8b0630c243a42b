/**
 * The three kinds of failure. The code that meets one gives it its kind, and the kind alone decides what happens next.
 */
@NullMarked
package dev.sluice.connections.failure;

import org.jspecify.annotations.NullMarked;
