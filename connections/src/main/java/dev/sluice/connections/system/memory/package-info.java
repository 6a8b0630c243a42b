/**
 * Resources that live as long as their run or delivery: in the heap while they are small, and in a scratch folder
 * beyond that.
 */
@NullMarked
package dev.sluice.connections.system.memory;

import org.jspecify.annotations.NullMarked;
