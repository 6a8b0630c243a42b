/** The operation {@code render}, which writes a report from the store with Tera templates. */
@NullMarked
package dev.sluice.operations.render;

import org.jspecify.annotations.NullMarked;
