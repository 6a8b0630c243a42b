/** Whom a connection trusts when it speaks TLS. */
@NullMarked
package dev.sluice.connections.system.tls;

import org.jspecify.annotations.NullMarked;
