/** Helping threads: how they are made, and how their failures reach the one who waits. */
@NullMarked
package dev.sluice.connections.thread;

import org.jspecify.annotations.NullMarked;
