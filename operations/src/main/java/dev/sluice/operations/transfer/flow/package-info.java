/** How records get from a reader to a writer: the buffer between them, and the measuring of what passes. */
@NullMarked
package dev.sluice.operations.transfer.flow;

import org.jspecify.annotations.NullMarked;
