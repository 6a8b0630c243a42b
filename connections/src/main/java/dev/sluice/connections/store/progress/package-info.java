/** How far a numbered sequence, such as a partition of a topic, has been loaded into a target. */
@NullMarked
package dev.sluice.connections.store.progress;

import org.jspecify.annotations.NullMarked;
