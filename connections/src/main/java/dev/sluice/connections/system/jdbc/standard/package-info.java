/** Any other database, through a driver from {@code plugins/}: standard SQL, and what the driver says of the rest. */
@NullMarked
package dev.sluice.connections.system.jdbc.standard;

import org.jspecify.annotations.NullMarked;
