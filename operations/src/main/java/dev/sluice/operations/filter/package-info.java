/** The operation {@code filter}, which lets only some inputs through. */
@NullMarked
package dev.sluice.operations.filter;

import org.jspecify.annotations.NullMarked;
