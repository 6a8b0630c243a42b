/** What a database says about its tables: their names, columns, keys and references. */
@NullMarked
package dev.sluice.connections.system.jdbc.catalog;

import org.jspecify.annotations.NullMarked;
