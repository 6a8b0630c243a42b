/** Writes sources to files: as bytes where nothing is to change, and otherwise as rows. */
@NullMarked
package dev.sluice.operations.transfer.file;

import org.jspecify.annotations.NullMarked;
