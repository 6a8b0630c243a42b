/**
 * Changes to a local folder that a crash can neither tear nor repeat: drafts, their publication, appends and the
 * removal of sources.
 */
@NullMarked
package dev.sluice.connections.system.file.write;

import org.jspecify.annotations.NullMarked;
