/**
 * CSV and TSV, as people save them. The parser is our own: it must know an escape character, count a record against
 * its limit while reading it, and give the line of bytes that do not decode.
 */
@NullMarked
package dev.sluice.connections.format.csv;

import org.jspecify.annotations.NullMarked;
