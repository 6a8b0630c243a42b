/** Topics: messages that are kept in their order, read by groups of nodes, and seen as rows. */
@NullMarked
package dev.sluice.connections.topic;

import org.jspecify.annotations.NullMarked;
