/** What the byte streams of formats, archives and systems have in common. */
@NullMarked
package dev.sluice.connections.bytes;

import org.jspecify.annotations.NullMarked;
