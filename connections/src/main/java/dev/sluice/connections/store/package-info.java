/**
 * What a system must offer to hold data: content that can be read, transactions that write all or nothing, and the
 * removal of sources. The packages below {@code system} implement it.
 *
 * <ul>
 *   <li>To connect: a {@link ConnectionKind} makes a {@link FileConnection} or a {@link TableConnection}.
 *   <li>To read: an address has {@link Content}, of bytes or of rows, whose state is a {@link Fingerprint}.
 *   <li>To write: a {@link Transaction} begins in a {@link WriteContext}, and its {@link Receipt} makes it happen once.
 *   <li>To settle: a {@link Removal} takes a source away.
 * </ul>
 */
@NullMarked
package dev.sluice.connections.store;

import org.jspecify.annotations.NullMarked;
