/**
 * What reading and writing local files both stand on: paths that stay in their folder, a file's state, names of our
 * own, and syncs.
 */
@NullMarked
package dev.sluice.connections.system.file.disk;

import org.jspecify.annotations.NullMarked;
