/** H2, the embedded default: durable at each commit, shared between processes, and with tables made all or nothing. */
@NullMarked
package dev.sluice.connections.system.jdbc.h2;

import org.jspecify.annotations.NullMarked;
