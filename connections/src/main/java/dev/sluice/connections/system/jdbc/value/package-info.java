/** The handling of values that several dialects have in common. */
@NullMarked
package dev.sluice.connections.system.jdbc.value;

import org.jspecify.annotations.NullMarked;
