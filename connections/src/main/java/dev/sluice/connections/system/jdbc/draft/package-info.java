/** Makes and alters tables all or nothing in a database whose DDL commits by itself. */
@NullMarked
package dev.sluice.connections.system.jdbc.draft;

import org.jspecify.annotations.NullMarked;
