/** Writes tables in many transactions, and with several writers, for those who give up all-or-nothing for that. */
@NullMarked
package dev.sluice.operations.transfer.piecemeal;

import org.jspecify.annotations.NullMarked;
