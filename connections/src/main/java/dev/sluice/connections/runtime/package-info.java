/**
 * Runtime resources, whose content comes from running an executable on a connection. A {@link
 * dev.sluice.connections.runtime.Program} does the running; the rest sees to it that one reading is one run.
 */
@NullMarked
package dev.sluice.connections.runtime;

import org.jspecify.annotations.NullMarked;
