/** Following topics as a stream: each poll gives a resource for each partition's new messages. */
@NullMarked
package dev.sluice.operations.topic;

import org.jspecify.annotations.NullMarked;
