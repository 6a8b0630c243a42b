/** The native engine: text with {@code ${column}} in it, and the JSON tree that records grow. */
@NullMarked
package dev.sluice.operations.template.plain;

import org.jspecify.annotations.NullMarked;
