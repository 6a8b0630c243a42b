/** Plain text, a row for each line. */
@NullMarked
package dev.sluice.connections.format.text;

import org.jspecify.annotations.NullMarked;
