/** Rows and their types: schemas, batches, exact conversion between types, and inference of a type from text. */
@NullMarked
package dev.sluice.connections.data;

import org.jspecify.annotations.NullMarked;
