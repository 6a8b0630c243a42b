/**
 * Finds out, from its bytes and on several threads, whether a CSV is so plain that another reader may be left to parse
 * it, and which types its columns have.
 */
@NullMarked
package dev.sluice.connections.format.csv.plain;

import org.jspecify.annotations.NullMarked;
