/**
 * The store as it is seen before anything runs: which names will have a value, and the arguments that wait for those
 * values.
 */
@NullMarked
package dev.sluice.runner.manifest.names;

import org.jspecify.annotations.NullMarked;
