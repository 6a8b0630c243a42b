/** Gives inputs and records their targets. A value can choose a name, and never a connection, folder or schema. */
@NullMarked
package dev.sluice.operations.transfer.naming;

import org.jspecify.annotations.NullMarked;
