/** Turns a text file's bytes into characters and back, and never replaces one that does not fit. */
@NullMarked
package dev.sluice.connections.format.encoding;

import org.jspecify.annotations.NullMarked;
