/**
 * The operations {@code transfer} and {@code create}: checking a step, planning its loads, and what it sends on. The
 * packages below do the writing.
 */
@NullMarked
package dev.sluice.operations.transfer;

import org.jspecify.annotations.NullMarked;
