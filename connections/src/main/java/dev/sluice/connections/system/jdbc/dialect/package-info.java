/** What sets one database apart from another, and the standard ways that a dialect falls back on. */
@NullMarked
package dev.sluice.connections.system.jdbc.dialect;

import org.jspecify.annotations.NullMarked;
