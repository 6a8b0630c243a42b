/** The operation {@code print}: rows on standard output, for people or for other programs. */
@NullMarked
package dev.sluice.operations.print;

import org.jspecify.annotations.NullMarked;
