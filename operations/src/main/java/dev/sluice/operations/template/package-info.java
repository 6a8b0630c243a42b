/** The operation {@code template}, which makes documents from records. */
@NullMarked
package dev.sluice.operations.template;

import org.jspecify.annotations.NullMarked;
