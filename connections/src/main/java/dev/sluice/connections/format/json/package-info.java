/** JSON and JSON Lines, and the reading of records from any notation that has JSON's structure. */
@NullMarked
package dev.sluice.connections.format.json;

import org.jspecify.annotations.NullMarked;
