/**
 * Reads zip and tar archives within the limits, and keeps their entries from leaving the folder that they are unpacked
 * to.
 */
@NullMarked
package dev.sluice.connections.archive;

import org.jspecify.annotations.NullMarked;
