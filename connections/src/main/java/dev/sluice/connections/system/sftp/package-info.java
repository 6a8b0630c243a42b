/**
 * Folders on SFTP servers: their settings, and the store that maps files, links and drafts onto the protocol's calls.
 */
@NullMarked
package dev.sluice.connections.system.sftp;

import org.jspecify.annotations.NullMarked;
