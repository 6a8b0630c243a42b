/**
 * The operation {@code transfer}: its arguments, the names of its targets, and what it sends on. The packages below do
 * the writing.
 */
@NullMarked
package dev.sluice.operations.transfer;

import org.jspecify.annotations.NullMarked;
