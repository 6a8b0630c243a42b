/** Which column of a source goes into which column of a target. */
@NullMarked
package dev.sluice.operations.transfer.mapping;

import org.jspecify.annotations.NullMarked;
