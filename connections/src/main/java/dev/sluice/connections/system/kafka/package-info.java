/** Apache Kafka: its topics as resources, its consumer groups, and sending to it. */
@NullMarked
package dev.sluice.connections.system.kafka;

import org.jspecify.annotations.NullMarked;
