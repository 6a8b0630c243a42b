/** Writing records to topics, each as a message of JSON. */
@NullMarked
package dev.sluice.operations.transfer.topic;

import org.jspecify.annotations.NullMarked;
