/**
 * Folders on the local disk: listing, reading files that must not change meanwhile, and writes that a crash cannot
 * tear.
 */
@NullMarked
package dev.sluice.connections.system.file;

import org.jspecify.annotations.NullMarked;
