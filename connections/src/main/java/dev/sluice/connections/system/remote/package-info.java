/** Makes a whole file connection of a remote store: selection, pinned reading, exactly-once writing and removal. */
@NullMarked
package dev.sluice.connections.system.remote;

import org.jspecify.annotations.NullMarked;
