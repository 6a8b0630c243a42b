/**
 * The arguments of {@code transfer} and their choices, which the operations and commands that are built on it share.
 */
@NullMarked
package dev.sluice.operations.transfer.arguments;

import org.jspecify.annotations.NullMarked;
