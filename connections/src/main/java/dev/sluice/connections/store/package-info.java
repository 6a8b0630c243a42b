/**
 * What a system must offer to hold data: content that can be read, transactions that write all or nothing, and the
 * removal of sources. The packages below {@code system} implement it.
 */
@NullMarked
package dev.sluice.connections.store;

import org.jspecify.annotations.NullMarked;
