/** The operation {@code define}: resources that a manifest names one by one, or spells out record by record. */
@NullMarked
package dev.sluice.operations.define;

import org.jspecify.annotations.NullMarked;
