/** Tables, queries and scripts as sources, whose rows are streamed. */
@NullMarked
package dev.sluice.connections.system.jdbc.read;

import org.jspecify.annotations.NullMarked;
