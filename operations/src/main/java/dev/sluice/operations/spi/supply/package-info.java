/** What a supplier hands to the engine: the offers of each poll, and what is to become of their sources. */
@NullMarked
package dev.sluice.operations.spi.supply;

import org.jspecify.annotations.NullMarked;
