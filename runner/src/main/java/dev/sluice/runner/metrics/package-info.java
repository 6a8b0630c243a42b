/** What the service does, as numbers for Prometheus. */
@NullMarked
package dev.sluice.runner.metrics;

import org.jspecify.annotations.NullMarked;
